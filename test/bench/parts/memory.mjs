import { startLatchkey } from '../latchkey.mjs';
import { measureRefreshes, measureSends, measureSignIns, openSessions } from '../phases.mjs';
import { number, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { peakMemory, residentMemory } from '../usage.mjs';

/** One API and one worker under every kind of load in turn, with no rest in which to shrink. */
export async function memory(bench) {
  const system = await startLatchkey(bench, 'memory');
  const pids = [system.pids.api, system.pids.worker];
  const read = (measure) => {
    const [api, worker] = pids.map(measure);
    return [api, worker, api + worker];
  };
  const sessions = await openSessions(bench, system, 1000);
  const load = { seconds: bench.seconds / 2 };
  const [rounds] = await interleave(bench.rounds, [system], async () => {
    await measureRefreshes({ ...bench, ...load }, system, sessions);
    await measureSends(bench, system, load);
    await measureSignIns(bench, system, load);
    return read(residentMemory);
  });

  const peaks = read(peakMemory);
  const rows = ['API', 'Worker', '**Together**'].map((label, index) => [
    label,
    spread(rounds.map((round) => round[index])),
    number(peaks[index]),
  ]);
  return section('Memory at load', table([['RSS, MB', 'At the end of a round', 'Peak'], ...rows]));
}
