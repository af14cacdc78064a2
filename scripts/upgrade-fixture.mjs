// Writes test/features/upgrade/<version>.sql and .json: a small database as this version leaves it, and the secrets
// that its users hold. Run it for each release. It needs a whole PostgreSQL, since the embedded one has no pg_dump:
// the one that `pg_config` names, or the folder that is given, such as /usr/lib/postgresql/15.
import { execFileSync } from 'node:child_process';
import { hash, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../dist/apps/cli/src/dev/free-port.js';
import { startInbox } from '../dist/apps/cli/src/dev/inbox.js';
import { giveToServer, runTool } from '../dist/apps/cli/src/dev/postgres-binaries.js';
import { migrate } from '../dist/libs/platform/src/database/migrations.js';
import { Latchkey, LatchkeyAdmin } from '../libs/client/dist/index.js';
import { withLatchkey, withTempDir } from './throwaway.mjs';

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

async function until(find) {
  for (const giveUp = Date.now() + 60_000; Date.now() < giveUp; await sleep(100)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error('A mail was not sent within a minute');
}

async function populate(url, settings, inbox) {
  const admin = new LatchkeyAdmin({ url, adminToken: settings.ADMIN_TOKEN });
  const { id, public_key, secret_key } = await admin.createApplication({
    name: 'Acme',
    redirect_uris: ['https://app.example.com/cb'],
    include_code: true,
    branding: { color: '#0f766e' },
    texts: { en: { subject: 'Your way in to Acme' } },
  });
  const latchkey = new Latchkey({ url, key: public_key, secret: secret_key });

  async function mail(email, more) {
    const request = await latchkey.send({ email, ...more });
    await until(async () => (await latchkey.getLinkRequest(request.id)).delivery === 'sent');
    const [{ text }] = inbox.messages(email);
    return { email, token: /mlk_\w+/.exec(text)[0], code: /(?<![\w=])\d{8}(?!\w)/.exec(text)[0] };
  }

  const held = await withLatchkey('worker', settings, async () => {
    await latchkey.createUser({ email: 'zoë@example.com', name: 'Zoë', claims: { role: 'owner' } });
    const used = await mail('zoë@example.com');
    const first = (await latchkey.verify({ token: used.token })).tokens;
    const { user, tokens } = await latchkey.refresh({ refresh_token: first.refresh_token });
    const code_verifier = randomBytes(32).toString('base64url');
    const code_challenge = hash('sha256', code_verifier, 'base64url');
    const pkce = { ...(await mail('pkce@example.com', { code_challenge })), code_verifier };
    const [direct, coded] = [await mail('direct@example.com'), await mail('code@example.com')];
    await admin.updateApplication(id, { link_mode: 'confirm' });
    await sleep(5000); // A change takes up to this long to reach every process.
    return { user, tokens, links: { used, direct, coded, pkce, confirm: await mail('confirm@example.com') } };
  });

  // With no worker, these two stay in the outboxes. The test points the webhook at a server of its own.
  const queued = { email: 'queued@example.com', ...(await latchkey.send({ email: 'queued@example.com' })) };
  const webhook = await admin.createWebhook(id, { url: 'http://127.0.0.1/hook', events: ['user.updated'] });
  await latchkey.updateUser(held.user.id, { metadata: { plan: 'pro' } });
  return { application: { id, public_key, secret_key }, ...held, queued, webhook };
}

/** As statements that any driver can run: INSERT for COPY, and none of psql's backslash commands. */
function dump(url) {
  const args = ['--inserts', '--no-owner', '--no-privileges', '--no-comments', url];
  return execFileSync(join(postgres, 'bin/pg_dump'), args, { encoding: 'utf8' }).replace(/^(\s*--.*|\\.*)?\n/gm, '');
}

async function writeFixture(databaseUrl) {
  await migrate({ databaseUrl, queueDatabaseUrl: databaseUrl });
  const inbox = await startInbox(() => undefined);
  const settings = {
    DATABASE_URL: databaseUrl,
    MASTER_KEY: 'a-master-key-for-the-upgrade-test-only',
    ADMIN_TOKEN: randomBytes(32).toString('hex'),
    PUBLIC_URL: 'https://auth.example.com',
    SMTP_URL: inbox.smtpUrl,
    MAIL_FROM: 'Latchkey <latchkey@example.com>',
    WEBHOOK_ALLOW_PRIVATE: 'true',
  };
  const held = await withLatchkey('api', settings, (url) => populate(url, settings, inbox)).finally(inbox.close);
  const facts = { made_at: new Date(), master_key: settings.MASTER_KEY, ...held };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(`${version}.sql`, FOLDER), dump(databaseUrl));
  writeFileSync(new URL(`${version}.json`, FOLDER), `${JSON.stringify(facts, null, 2)}\n`);
}

await withTempDir((dir) => withPostgres(dir, writeFixture));
