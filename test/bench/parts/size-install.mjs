// The size part's own PostgreSQL, with an install that 0.1.0 made. `--keep` saves it, and its seeding, for the next run.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { atEnd, cleanUpAfter } from '../cleanup.mjs';
import { connect, POSTGRES_SETTINGS } from '../postgres.mjs';
import { BASE_ENV, freePort, runCommand, startProcess, waitForPort } from '../processes.mjs';
import { APPLICATIONS, seedRows } from './size-rows.mjs';
import { callerOf } from './size-timings.mjs';

const RELEASED_BUILD = fileURLToPath(new URL('../../../scripts/released-build.mjs', import.meta.url));
const WHILE_SEEDING = {
  wal_level: 'minimal',
  max_wal_senders: '0',
  full_page_writes: 'off',
  autovacuum: 'off',
  jit: 'off',
  maintenance_work_mem: '1GB',
  max_parallel_maintenance_workers: '0',
};
export const ADMIN = 'admin@example.com';
export const REDIRECT_URL = 'https://app.example.com/signed-in';

export async function openInstall(bench) {
  const dir = bench.keep ?? join(bench.dir, 'size');
  mkdirSync(dir, { recursive: true });
  const file = join(dir, 'install.json');
  if (!existsSync(file)) writeFileSync(file, JSON.stringify(await cleanUpAfter(() => seed(bench, dir))));
  const install = JSON.parse(readFileSync(file, 'utf8'));
  return { ...install, ...(await start(bench, dir, install)) };
}

async function seed(bench, dir) {
  const [masterKey, adminToken] = [1, 2].map(() => randomBytes(32).toString('hex'));
  const install = { rows: bench.rows, masterKey, adminToken, applications: [] };
  const { client, released } = await start(bench, dir, install, WHILE_SEEDING);
  // Whatever an interrupted seeding has left.
  await client.query('DROP SCHEMA IF EXISTS public, bullmq CASCADE; CREATE SCHEMA public');
  await released.cli('migrate');
  const api = await released.startApi();
  const create = (path, body) => callerOf(api, install)('POST', path, body);
  while (install.applications.length < APPLICATIONS) {
    const name = `Application ${install.applications.length + 1}`;
    const { id, public_key, secret_key } = await create('/v1/applications', { name, redirect_uris: [REDIRECT_URL] });
    install.applications.push({ id, public_key, secret_key });
  }
  install.webhookId = (
    await create(`/v1/applications/${install.applications[0].id}/webhooks`, { url: REDIRECT_URL })
  ).id;
  await api.stop();
  // Only its past deliveries are wanted: nothing is ever posted to it.
  await client.query('UPDATE webhooks SET disabled_at = now()');
  await seedRows(client, bench.rows, install);
  return install;
}

async function start({ dist, mailbox, dir: logs }, dir, { masterKey, adminToken }, settings) {
  const { startEmbeddedPostgres } = await import(pathToFileURL(join(dist, 'apps/cli/src/dev/embedded-postgres.js')));
  const starting = startEmbeddedPostgres({ dir, settings: { ...POSTGRES_SETTINGS, ...settings } });
  atEnd(async () => (await starting).stop());
  const { url } = await starting;
  const client = await connect(url);
  // Stopping has a time limit, which writing out a seeding could pass.
  atEnd(() => client.query('CHECKPOINT'));
  const env = {
    DATABASE_URL: url,
    MASTER_KEY: masterKey,
    ADMIN_TOKEN: adminToken,
    CONSOLE_ADMINS: ADMIN,
    PUBLIC_URL: 'http://127.0.0.1',
    SMTP_URL: `smtp://127.0.0.1:${mailbox.port}`,
    MAIL_FROM: 'Bench <sign-in@example.com>',
    HOST: '127.0.0.1',
    LINK_RETENTION_DAYS: '3650',
    EVENT_RETENTION_DAYS: '3650',
  };
  const releasedDist = join(execFileSync(process.execPath, [RELEASED_BUILD], { encoding: 'utf8' }).trim(), 'dist');
  return {
    client,
    dist,
    released: build('size-released', releasedDist, logs, env),
    current: build('size', dist, logs, env),
  };
}

/** The ways to run one build on the install. */
function build(name, dist, dir, env) {
  const main = [process.execPath, join(dist, 'apps/cli/src/main.js')];
  let workers = 0;
  return {
    cli: (...args) => runCommand(`latchkey ${args[0]}`, [...main, ...args], { cwd: dir, env: { ...BASE_ENV, ...env } }),
    startWorker(settings) {
      const own = `${name}-worker-${++workers}`;
      const { stop } = startProcess(own, [...main, 'worker'], { dir, env: { ...env, ...settings } });
      return { stop, logFile: join(dir, `${own}.log`) };
    },
    async startApi() {
      const port = await freePort();
      const url = `http://127.0.0.1:${port}`;
      const own = { ...env, PORT: String(port), PUBLIC_URL: url };
      const { stop } = startProcess(`${name}-api`, [...main, 'api'], { dir, env: own });
      await waitForPort(name, port);
      return { url, stop };
    },
  };
}
