import { readFileSync } from 'node:fs';
import { freePort, waitUntil } from '../processes.mjs';
import { number } from '../report.mjs';
import { DAYS } from './size-rows.mjs';
import { callerOf } from './size-timings.mjs';
import { whileSigningIn } from './size-upgrade.mjs';

const PASS_LIMIT_MS = 3_600_000;

/** A worker's first pass: with nothing due, and with the oldest tenth due. */
export async function measureRetention({ mailbox }, install, api, timings) {
  const { client, current, applications } = install;
  const OPS_PORT = String(await freePort());
  const idle = await beginPass(install, { OPS_PORT });
  await timings.once('retention, nothing due', async () => `${(await idle.deleted()) - 1} rows`);
  await timings.once("the worker's first measure of waiting mail", async () => {
    const metrics = async () => (await fetch(`http://127.0.0.1:${OPS_PORT}/metrics`)).text();
    const measured = async () => /_oldest_unsent_mail_age_seconds [1-9]/.test(await metrics().catch(() => ''));
    return waitUntil('the metric', measured).then(() => 'there');
  });
  await idle.stop();

  const age = 'SELECT round(extract(epoch FROM now() - min(expires_at)) / 86400)::int AS days FROM link_requests';
  const days = String((await client.query(age)).rows[0].days - DAYS / 10);
  const busy = await beginPass({ client, current }, { LINK_RETENTION_DAYS: days, EVENT_RETENTION_DAYS: days });
  await timings.once('retention, a tenth due', async () => {
    const deleting = busy.deleted();
    const traffic = await whileSigningIn(mailbox, callerOf(api, install, applications[0]), () => deleting);
    return `${number(await deleting)} rows; ${traffic}`;
  });
}

/** A pass begins with the counters, and logs its end if it has deleted anything: one dead counter shows both. */
async function beginPass({ client, current }, settings) {
  await client.query(`DELETE FROM counters; INSERT INTO counters VALUES ('size', 1, now())`);
  const { logFile, stop } = current.startWorker(settings);
  const begun = async () => (await client.query(`SELECT FROM counters WHERE key = 'size'`)).rowCount === 0;
  await waitUntil('retention to begin', begun);
  const end = () => /^.*(past its retention|Retention failed).*$/m.exec(readFileSync(logFile, 'utf8'))?.[0];
  async function deleted() {
    await waitUntil('retention to end', end, PASS_LIMIT_MS);
    const { rows, cause } = JSON.parse(end());
    if (rows === undefined) throw new Error(`failed: ${cause}`);
    return rows;
  }
  return { deleted, stop };
}
