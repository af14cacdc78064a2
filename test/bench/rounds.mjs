import { progress } from './report.mjs';

/**
 * Measures each subject once to warm it up and then once a round, and answers a list of results for each. Another
 * subject goes first in each round, so that a machine whose speed drifts favours none.
 */
export async function interleave(rounds, subjects, measure) {
  const results = subjects.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      progress(`${subjects[index].name}: ${round === 0 ? 'warm-up' : `round ${round} of ${rounds}`}`);
      const result = await measure(subjects[index]);
      if (round > 0) results[index].push(result);
    }
  }
  return results;
}
