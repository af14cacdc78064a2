import { setTimeout as sleep } from 'node:timers/promises';
import { startLatchkey } from '../latchkey.mjs';
import { runLoad } from '../load.mjs';
import { newPerson } from '../people.mjs';
import { drain, timeSend, warmUp } from '../phases.mjs';
import { percent, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';

const RELAYS = [
  { name: 'instant relay', delayMs: 0 },
  { name: '150 ms relay', delayMs: 150 },
];
const SENDS_A_SECOND = 100;

/** Whether a slow relay slows send. The pace is fixed: flat out, a waiting worker would leave the API more CPU. */
export async function relay(bench) {
  const system = await startLatchkey(bench, 'relay');
  // The paced load is too light to warm anything up.
  await warmUp(bench, system);

  const [instant, slow] = await interleave(bench.rounds, RELAYS, async ({ delayMs }) => {
    await bench.mailbox.setDelay(delayMs);
    const times = await pacedSends(bench, system);
    await bench.mailbox.setDelay(0);
    await drain(bench, system);
    return median(times);
  });

  const change = median(slow) / median(instant) - 1;
  return section(
    'A slow relay',
    table([
      [`${SENDS_A_SECOND} sends a second`, 'Instant relay', '150 ms relay', 'Change'],
      ["Send's median, ms", spread(instant, 2), spread(slow, 2), percent(change)],
    ]),
  );
}

async function pacedSends(bench, system) {
  const times = [];
  const start = performance.now();
  const load = { seconds: bench.seconds, limit: bench.seconds * SENDS_A_SECOND };
  await runLoad(system.port, load, async (connection, index) => {
    await sleep(Math.max(0, start + (index * 1000) / SENDS_A_SECOND - performance.now()));
    times.push(await timeSend(bench, system, connection, newPerson()));
  });
  return times;
}
