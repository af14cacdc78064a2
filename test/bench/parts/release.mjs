import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startLatchkey } from '../latchkey.mjs';
import { measureRates, RATES, warmUp } from '../phases.mjs';
import { percent, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';

const SCRIPT = fileURLToPath(new URL('../../../scripts/released-build.mjs', import.meta.url));

/** This build against the latest release, in turns: two runs apart differ by more than most changes do. */
export async function release(bench) {
  const dist = join(execFileSync(process.execPath, [SCRIPT], { encoding: 'utf8' }).trim(), 'dist');
  const systems = [await startLatchkey({ ...bench, dist }, 'released'), await startLatchkey(bench, 'this-build')];
  for (const system of systems) await warmUp(bench, system);
  const [before, after] = await interleave(bench.rounds, systems, async (system) => {
    const result = await measureRates(bench, system);
    await system.database.client.query('VACUUM (ANALYZE)');
    return result;
  });

  const row = (label, figure, decimals) => {
    const change = median(after.map((round, index) => figure(round) / figure(before[index]))) - 1;
    return [label, ...[before, after].map((rounds) => spread(rounds.map(figure), decimals)), percent(change)];
  };
  return section(
    'Against the latest release',
    table([
      ['', 'Released', 'This build', 'Median change in a round'],
      ...RATES.map(({ key, label }) => row(`${label} a second`, (round) => round[key].rate)),
      ...['api', 'worker', 'postgres'].map((part) =>
        row(`CPU for a sign-in, ms: ${part}`, ({ signIns }) => signIns.cpu[part], 2),
      ),
    ]),
  );
}
