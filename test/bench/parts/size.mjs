import { number, progress, section, table } from '../report.mjs';
import { measureChanges } from './size-changes.mjs';
import { openInstall } from './size-install.mjs';
import { measureCommands, measureConsole, measureLists } from './size-reads.mjs';
import { measureRetention } from './size-retention.mjs';
import { DESCRIPTION, seedNewerRows } from './size-rows.mjs';
import { Timings } from './size-timings.mjs';
import { measureUpgrade } from './size-upgrade.mjs';

/** What reads or rewrites many rows, on an install with `--rows` link requests and as many events. */
export async function size(bench) {
  const install = await openInstall(bench);
  const timings = new Timings();
  await measureUpgrade(bench, install, timings);
  await seedNewerRows(install.client, install);

  const api = await install.current.startApi();
  const worker = install.current.startWorker();
  for (const measure of [measureLists, measureConsole, measureCommands, measureChanges]) {
    progress(`size: ${measure.name}`);
    await measure(install, api, timings);
  }
  await worker.stop();
  progress('size: measureRetention');
  await measureRetention(bench, install, api, timings);

  const report = section(
    `With ${number(install.rows)} link requests and as many events`,
    `${DESCRIPTION} A request has 4,000 ms, and a command's time includes its start.`,
    table([['', 'Outcome', 'First, ms', 'Again, ms'], ...timings.rows]),
  );
  if (timings.missed) throw new Error(`${report}\n\nNot every operation succeeded in time.`);
  return report;
}
