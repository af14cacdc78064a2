import { startLatchkey } from '../latchkey.mjs';
import { measureRates, RATES, warmUp } from '../phases.mjs';
import { number, percent, progress, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { assertHistoryKept, seedHistory } from '../seed.mjs';
import { median } from '../statistics.mjs';

/** Whether ten times the stored users, requests and sessions slow anything. */
export async function scale(bench) {
  const sizes = [Math.round(bench.stored / 10), bench.stored];
  const systems = [];
  for (const size of sizes) {
    progress(`storing ${number(size)} users, requests and sessions`);
    systems.push(await startLatchkey(bench, `stored-${size}`, (database, id) => seedHistory(database, id, size)));
  }
  // The seeding's writes must not be flushed during a round.
  await bench.postgres.admin.query('CHECKPOINT');
  for (const system of systems) await warmUp(bench, system);

  const results = await interleave(bench.rounds, systems, (system) => measureRates(bench, system));
  const grown = [];
  for (const [index, { database }] of systems.entries()) {
    await assertHistoryKept(database.client, sizes[index]);
    grown.push(number(Number((await database.client.query('SELECT count(*) FROM users')).rows[0].count)));
  }

  const rows = RATES.map(({ key, label }) => {
    const [small, large] = results.map((rounds) => rounds.map((round) => round[key].rate));
    const change = median(large) / median(small) - 1;
    return [label, spread(small), spread(large), percent(change)];
  });
  const head = ['A second', ...sizes.map((size) => `${number(size)} stored`), 'Change'];
  return section(
    'Stored users, requests and sessions',
    table([head, ...rows]),
    `The load adds rows of its own: the two databases ended with ${grown.join(' and ')} users.`,
  );
}
