// Writes test/features/upgrade/<version>.sql and .json: a small database as this version leaves it, and the secrets
// that its users hold. Run it for each release. It needs a whole PostgreSQL, since the embedded one has no pg_dump:
// the one that `pg_config` names, or the folder that is given, such as /usr/lib/postgresql/15.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort } from '../dist/apps/cli/src/dev/free-port.js';
import { giveToServer, runTool } from '../dist/apps/cli/src/dev/postgres-binaries.js';
import { migrate } from '../dist/libs/platform/src/database/migrations.js';
import { withLatchkey, withTempDir } from './throwaway.mjs';
import { ADMINS, queueConsoleLink, useConsole } from './upgrade-fixture/console.mjs';
import { leaveHosted, signInHosted } from './upgrade-fixture/hosted.mjs';
import { mailLinks, mailMove, queueLinks } from './upgrade-fixture/links.mjs';
import { mailOutcomes } from './upgrade-fixture/outcomes.mjs';
import { startRelay } from './upgrade-fixture/relay.mjs';
import { setStage } from './upgrade-fixture/stage.mjs';
import { eraseUser, importUsers, lockOut } from './upgrade-fixture/users.mjs';

const FOLDER = new URL('../test/features/upgrade/', import.meta.url);
const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const postgres = process.argv[2] ?? dirname(execFileSync('pg_config', ['--bindir'], { encoding: 'utf8' }).trim());

async function withPostgres(dir, work) {
  const port = await freePort();
  const settings = `-p ${port} -h 127.0.0.1 -k '' -c fsync=off -c timezone=UTC`;
  giveToServer(dir);
  await runTool(postgres, 'initdb', ['-D', dir, '-U', 'postgres', '-E', 'UTF8', '--no-sync'], dir);
  await runTool(postgres, 'pg_ctl', ['start', '--wait', '-D', dir, '-l', 'server.log', '-o', settings], dir);
  try {
    return await work(`postgresql://postgres@127.0.0.1:${port}/postgres`);
  } finally {
    await runTool(postgres, 'pg_ctl', ['stop', '-D', dir, '-m', 'immediate'], dir);
  }
}

/** A new kind of row belongs here: the test fails on a table that is empty. */
async function populate(stage) {
  const mailed = await withLatchkey('worker', stage.settings, async (_url, worker) => {
    const held = {
      outcomes: await mailOutcomes(stage),
      hosted: await signInHosted(stage),
      console: await useConsole(stage),
      move: await mailMove(stage),
      ...(await mailLinks(stage)),
    };
    // One that stops cleanly would take its heartbeat with it.
    worker.kill('SIGKILL');
    return held;
  });

  await queueConsoleLink(stage);
  return {
    application: stage.application,
    ...mailed,
    imported: await importUsers(stage),
    erased: await eraseUser(stage),
    locked_out: await lockOut(stage),
    hosted: { ...mailed.hosted, ...(await leaveHosted(stage, mailed.hosted)) },
    ...(await queueLinks(stage, mailed.user, mailed.move)),
  };
}

/** As statements that any driver can run: INSERT for COPY, and none of psql's backslash commands. */
function dump(url) {
  const args = ['--inserts', '--no-owner', '--no-privileges', '--no-comments', url];
  return execFileSync(join(postgres, 'bin/pg_dump'), args, { encoding: 'utf8' }).replace(/^(\s*--.*|\\.*)?\n/gm, '');
}

async function writeFixture(databaseUrl) {
  await migrate({ databaseUrl, queueDatabaseUrl: databaseUrl });
  const relay = await startRelay();
  const settings = {
    DATABASE_URL: databaseUrl,
    MASTER_KEY: 'a-master-key-for-the-upgrade-test-only',
    ADMIN_TOKEN: randomBytes(32).toString('hex'),
    PUBLIC_URL: 'https://auth.example.com',
    MAIL_URL: relay.url,
    MAIL_FROM: 'Latchkey <latchkey@example.com>',
    MAIL_FEEDBACK_SECRET: randomBytes(32).toString('hex'),
    CONSOLE_ADMINS: ADMINS.join(),
    WEBHOOK_ALLOW_PRIVATE: 'true',
  };
  const work = async (url) => populate(await setStage(url, settings, relay));
  const held = await withLatchkey('api', settings, work).finally(relay.close);
  const facts = { made_at: new Date(), master_key: settings.MASTER_KEY, ...held };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(`${version}.sql`, FOLDER), dump(databaseUrl));
  writeFileSync(new URL(`${version}.json`, FOLDER), `${JSON.stringify(facts, null, 2)}\n`);
}

await withTempDir((dir) => withPostgres(dir, writeFixture));
