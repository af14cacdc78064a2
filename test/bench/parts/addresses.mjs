import { startLatchkey } from '../latchkey.mjs';
import { runLoad } from '../load.mjs';
import { newPerson } from '../people.mjs';
import { drain, timeSend } from '../phases.mjs';
import { percent, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { seedUsers } from '../seed.mjs';
import { median } from '../statistics.mjs';

const MOST_SENDS_A_SECOND = 4000;

/** Whether send's timing tells who has an account. */
export async function addresses(bench) {
  const system = await startLatchkey(bench, 'addresses');
  const [rounds] = await interleave(bench.rounds, [system], () => mixedSends(bench, system));

  const [unknown, known] = ['unknown', 'known'].map((kind) => rounds.map((round) => round[kind]));
  // Both kinds share each round's noise, so they are compared within it.
  const change = median(rounds.map((round) => round.known / round.unknown)) - 1;
  return section(
    'Known and unknown addresses',
    table([
      ['One connection, in random order', 'Unknown', 'Known', 'Change in a round'],
      ["Send's median, ms", spread(unknown, 3), spread(known, 3), percent(change)],
    ]),
  );
}

/** One connection, since sends that arrive together share a commit and would hide a difference. */
async function mixedSends(bench, system) {
  const limit = bench.seconds * MOST_SENDS_A_SECOND;
  const people = Array.from({ length: limit }, () => ({ ...newPerson(), known: Math.random() < 0.5 }));
  // Made by SQL: signing them in would leave throttle counters that the unknown do not have.
  const emails = people.filter(({ known }) => known).map(({ email }) => email);
  await seedUsers(system.database.client, system.applicationId, emails);

  const times = { known: [], unknown: [] };
  await runLoad(system.port, { seconds: bench.seconds, limit, connections: 1 }, async (connection, index) => {
    const person = people[index];
    times[person.known ? 'known' : 'unknown'].push(await timeSend(bench, system, connection, person));
  });
  await drain(bench, system);
  return { known: median(times.known), unknown: median(times.unknown) };
}
