// The soak's entry: `npm run soak -- --help`. The report goes to standard output and progress to standard error.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, constants, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { abort, atEnd, cleanUpAfter } from '../bench/cleanup.mjs';
import { connect } from '../bench/postgres.mjs';
import { waitUntil } from '../bench/processes.mjs';
import { number, progress, section } from '../bench/report.mjs';
import { Answers, ApiClient } from './api-client.mjs';
import { startDeployment } from './deployment.mjs';
import { BACKLOG, causeFaults } from './faults.mjs';
import { judgeLinks, judgeMemory, judgeRepeats, judgeSends } from './findings.mjs';
import { Ledger } from './ledger.mjs';
import { watchMemory } from './memory.mjs';
import { readOptions } from './options.mjs';
import { planFaults } from './plan.mjs';
import { Races } from './races.mjs';
import { followRecord } from './relay-record.mjs';
import { keepSending } from './sends.mjs';
import { watchProgress } from './watchdog.mjs';

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => abort(`Stopped by ${signal}`, 128 + constants.signals[signal]));
}
process.on('uncaughtException', (error) => abort(error.stack));

try {
  const options = readOptions();
  setTimeout(() => abort(`Gave up after ${options.minutes} minutes`), options.minutes * 60_000).unref();
  await cleanUpAfter(() => run(options));
} catch (error) {
  await abort(error.message);
}

async function run(options) {
  const [logs, data] = ['logs', 'data'].map((name) => mkdtempSync(join(tmpdir(), `latchkey-soak-${name}-`)));
  const command = `npm run soak -- --seed ${options.seed} --sends ${options.sends} --raced ${options.raced}`;
  let passed = false;
  atEnd(() => {
    if (passed) rmSync(data, { recursive: true, force: true });
    progress(`the logs are in ${logs}${passed ? '' : `, and the database and the relay's record in ${data}`}`);
  });
  progress(`${command}, with logs in ${logs}`);

  const findings = await soak(options, { logs, data, recordFile: join(data, 'accepted.txt') });
  const broken = findings.flatMap((finding) => finding.broken);
  passed = broken.length === 0;
  const report = [
    `\`${command}\` took ${number(performance.now() / 60_000, 1)} minutes on ${availableParallelism()} cores of ` +
      `${cpus()[0].model}, with Node ${process.versions.node}.`,
    ...findings.map(({ text }) => text),
    passed ? 'Every promise was kept.' : section('Broken', broken.map((line) => `- ${line}`).join('\n')),
  ].join('\n\n');
  console.log(report);
  writeFileSync(join(logs, 'report.md'), `${report}\n`);
  if (!passed) process.exitCode = 1;
}

async function soak(options, files) {
  const { application, apiPorts, databaseUrl, survivors, victims } = await startDeployment(files);
  const ledger = new Ledger();
  const answers = new Answers();
  const races = new Races(options.raced, answers);
  const faults = planFaults(options);
  const backlog = { most: BACKLOG.usual };
  const newClients = () => apiPorts.map((port) => new ApiClient(port, application, answers));
  const catchUp = followRecord(files.recordFile, (mail) => ledger.noteMail(mail) && races.offer(mail));
  const readMemory = watchMemory(survivors);
  watchProgress({ ledger, races, answers });

  const isUnfinished = () => ledger.answered < options.sends || !faults.at(-1).recoveredAt;
  let mailMayCome = true;
  const racing = races.run(newClients, () => mailMayCome);
  await Promise.all([
    causeFaults(faults, { victims, ledger, races, backlog }),
    keepSending({ newClients, ledger, answers, backlog }, isUnfinished),
  ]);
  const memory = readMemory();

  // Once the outbox is empty, no mail and no repeat is still to come.
  progress('waiting for the last mail');
  const database = await connect(databaseUrl);
  const isEmpty = async () =>
    (await database.query('SELECT min(due_at) AS due FROM link_requests')).rows[0].due === null;
  await waitUntil('the outbox to empty', isEmpty, Infinity);
  catchUp();
  mailMayCome = false;
  await racing;

  writeFileSync(join(files.logs, 'faults.json'), JSON.stringify({ faults, repeats: ledger.repeats }));
  return [
    judgeSends(ledger, answers),
    await judgeLinks(races, database),
    judgeRepeats(ledger.repeats, faults, victims.throttle.refusals),
    judgeMemory(memory, options.sends),
  ];
}
