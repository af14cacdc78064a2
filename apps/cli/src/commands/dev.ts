import { startApi } from '@latchkey/api';
import { issuerOf } from '@latchkey/applications';
import { readAdmins } from '@latchkey/console';
import {
  Environment,
  explainListenFailure,
  findInstall,
  log,
  migrate,
  readConfig,
  readListenConfig,
  startTracing,
  useReadableLog,
} from '@latchkey/platform';
import { readWorkerConfig, startWorker } from '@latchkey/worker';
import { announceMail, announceReady } from '../dev/banner.js';
import { dataDir } from '../dev/data-dir.js';
import { prepareDevApplication } from '../dev/dev-application.js';
import { prepareDevClient } from '../dev/dev-client.js';
import { loadDevSecrets, lockDataDir, publishRunningDev, saveDevSecrets } from '../dev/dev-state.js';
import { startEmbeddedPostgres } from '../dev/embedded-postgres.js';
import { freePort } from '../dev/free-port.js';
import { startInbox } from '../dev/inbox.js';
import { registerDevPages } from '../dev/pages/index.js';
import { runUntil, untilSignalled } from '../lifecycle.js';
import { newConsoleLink } from './console.js';

const DEV_ADMIN = 'admin@example.com';

export async function dev(): Promise<void> {
  const signalled = untilSignalled();
  useReadableLog();
  const given = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value?.trim()));
  // A DATABASE_URL in the shell is most likely some other program's, and must not be migrated.
  if (given.DATABASE_URL) console.error('`dev` uses its own database, not DATABASE_URL; `latchkey serve` uses that.');
  const variables = { HOST: '127.0.0.1', MAIL_FROM: 'Latchkey <latchkey@example.com>', ...given };
  const { host, port } = Environment.read(variables, readListenConfig);
  await freePort(port, host).catch(explainListenFailure('PORT', port));

  const dir = dataDir(process.env);
  const unlock = await lockDataDir(dir);
  try {
    const postgres = await startEmbeddedPostgres({ dir });
    const own = { DATABASE_URL: postgres.url, QUEUE_DATABASE_URL: postgres.url };
    await run(dir, localUrl(host, port), { ...variables, ...own }, signalled).finally(() => postgres.stop());
  } finally {
    unlock();
  }
}

async function run(dir: string, url: string, given: NodeJS.ProcessEnv, signalled: Promise<void>): Promise<void> {
  const secrets = loadDevSecrets(dir);
  const inbox = (given.MAIL_URL ?? given.SMTP_URL) ? undefined : await startInbox(announceMail);
  const admins = readAdmins(given.CONSOLE_ADMINS ?? DEV_ADMIN);
  const defaults = {
    CONSOLE_ADMINS: DEV_ADMIN,
    PUBLIC_URL: url,
    MAIL_URL: inbox?.smtpUrl,
    ADMIN_TOKEN: secrets.adminToken,
  };
  const { settings, workerConfig } = Environment.read(
    { ...defaults, ...given, MASTER_KEY: secrets.masterKey },
    (environment) => {
      const settings = readConfig(environment);
      return { settings, workerConfig: readWorkerConfig(environment, settings.publicUrl) };
    },
  );
  log.level = settings.logLevel;
  await startTracing('dev');

  await migrate(settings);
  const config = await findInstall(settings);
  const application = await prepareDevApplication(config, secrets.application);
  saveDevSecrets(dir, { ...secrets, application });
  const client = await prepareDevClient(config, application.id, secrets.client);
  saveDevSecrets(dir, { ...secrets, application, client });
  const consoleLink = (await newConsoleLink(config, admins[0] ?? DEV_ADMIN)).url;
  const worker = await startWorker(config, workerConfig);
  const issuer = issuerOf(config, application.id);
  const pages = { inbox, application, issuer, client, apiUrl: url, publicUrl: config.publicUrl };
  const api = await startApi(config, (fastify) => registerDevPages(fastify, pages));

  await runUntil(signalled, config, [api, worker], () => {
    publishRunningDev(dir, {
      DATABASE_URL: config.databaseUrl,
      QUEUE_DATABASE_URL: config.queueDatabaseUrl,
      MASTER_KEY: config.masterKey,
      PUBLIC_URL: config.publicUrl,
      CONSOLE_ADMINS: admins.join(),
      MAIL_FROM: given.MAIL_FROM,
      // Not a real relay's, whose password is not ours to write down.
      MAIL_URL: inbox?.smtpUrl,
    });
    const adminToken = given.ADMIN_TOKEN ? undefined : secrets.adminToken;
    announceReady({ url, dir, application, issuer, client, adminToken, consoleLink, hasInbox: inbox !== undefined });
  });
  await inbox?.close();
}

/** An address, not `localhost`, which some clients try only as IPv6. */
function localUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}
