// The benchmark's entry: `npm run bench -- --help`. Tables go to standard output and progress to standard error.
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { abort, atEnd, cleanUpAfter } from './cleanup.mjs';
import { describeRun } from './conditions.mjs';
import { startMailbox } from './mailbox.mjs';
import { readOptions } from './options.mjs';
import { addresses } from './parts/addresses.mjs';
import { applications } from './parts/applications.mjs';
import { hosted } from './parts/hosted.mjs';
import { https } from './parts/https.mjs';
import { indexes } from './parts/indexes.mjs';
import { lone } from './parts/lone.mjs';
import { memory } from './parts/memory.mjs';
import { queue } from './parts/queue.mjs';
import { refresh } from './parts/refresh.mjs';
import { relay } from './parts/relay.mjs';
import { release } from './parts/release.mjs';
import { scale } from './parts/scale.mjs';
import { size } from './parts/size.mjs';
import { throughput } from './parts/throughput.mjs';
import { startPostgres } from './postgres.mjs';
import { progress } from './report.mjs';

const USUAL_PARTS = { throughput, lone, refresh, applications, queue, memory };
const PARTS = { ...USUAL_PARTS, hosted, relay, https, addresses, indexes, scale, size, release };

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => abort(`Stopped by ${signal}`, 128 + constants.signals[signal]));
}
process.on('uncaughtException', (error) => abort(error.stack));

try {
  const options = readOptions(Object.keys(PARTS), Object.keys(USUAL_PARTS));
  await cleanUpAfter(() => run(options));
} catch (error) {
  await abort(error.message);
}

async function run(options) {
  const dir = mkdtempSync(join(tmpdir(), 'latchkey-bench-'));
  atEnd(() => rmSync(dir, { recursive: true, force: true }));
  const postgres = await startPostgres(options.dist, dir);
  const mailbox = await startMailbox(dir);
  const bench = { ...options, dir, postgres, mailbox };

  console.log(await describeRun(bench));
  for (const name of options.parts) console.log(`\n${await cleanUpAfter(() => PARTS[name](bench))}`);
  console.log(`\nEvery answer was right. Mails: ${mailbox.received} as asked for, ${mailbox.extra} repeated or stray.`);
  progress('done');
}
