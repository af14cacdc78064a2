import { setTimeout as sleep } from 'node:timers/promises';
import { runLoad } from '../load.mjs';
import { newPerson } from '../people.mjs';
import { metered } from '../phases.mjs';
import { section } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';
import { startSystems } from '../systems.mjs';
import { asColumns, cpuTable, figureTable, ratioTable } from '../tables.mjs';

const PACES = { backToBack: 'Back to back', afterPause: 'After a pause' };
const STEPS = { answered: 'send answered', mailed: 'mail arrived', verified: 'verified' };

/** Of random length, so that it keeps step with no timer of the system's. */
const pause = () => sleep(50 + Math.random() * 100);

/** One sign-in at a time, as on a lightly loaded server. The sink tells of a mail at once: nothing polls. */
export async function lone(bench) {
  const systems = await startSystems(bench, bench.systems);
  const results = await interleave(bench.rounds, systems, async (system) => ({
    backToBack: await timeSignIns(bench, system, bench.seconds / 3),
    afterPause: await timeSignIns(bench, system, (bench.seconds * 2) / 3, pause),
  }));

  const columns = asColumns(systems, results);
  const figures = (steps) =>
    Object.entries(PACES).flatMap(([pace, label]) =>
      steps.map((step) => [`${label}: ${STEPS[step]}`, (round) => round[pace][step], 1]),
    );
  return section(
    'One sign-in alone',
    figureTable('Median time since the send began, ms', columns, figures(Object.keys(STEPS))),
    'A pause lasts from 50 to 150 ms.',
    ratioTable(columns, figures(['verified'])),
    cpuTable('a sign-in, back to back', columns, ({ backToBack }) => backToBack),
  );
}

async function timeSignIns(bench, system, seconds, before) {
  const times = { answered: [], mailed: [], verified: [] };
  async function signIn(connection) {
    await before?.();
    const person = newPerson();
    const start = performance.now();
    const reach = (step) => times[step].push(performance.now() - start);
    const token = new Promise((resolve) => bench.mailbox.expect(person.email, resolve)).finally(() => reach('mailed'));
    await system.send(connection, person);
    reach('answered');
    await system.verify(connection, person, await token);
    reach('verified');
  }
  const { cpu } = await metered(bench, system, () => runLoad(system.port, { seconds, connections: 1 }, signIn));
  return { cpu, ...Object.fromEntries(Object.entries(times).map(([step, list]) => [step, median(list)])) };
}
