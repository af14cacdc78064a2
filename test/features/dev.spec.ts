import { readdirSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { onCleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { type Dev, devDataDir, postgresOf, startDev } from '../support/dev.js';
import { eventually } from '../support/eventually.js';
import { Caller, ok } from '../support/http.js';
import { Child, latchkey } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { startRelay } from '../support/relay.js';
import { startSite } from '../support/site.js';
import { newAddress, readMail } from '../support/test-app.js';

const adminOf = ({ url, printed }: Dev) => new Caller(url, { authorization: `Bearer ${printed.LATCHKEY_ADMIN_TOKEN}` });
const failure = (line: RegExp) => ({ code: 1, stdout: '', stderr: expect.stringMatching(line) });

const ADDED = 'http://localhost:5173/my/callback';

let dev: Dev;

async function authorizeStatus(redirect_uri: string): Promise<number> {
  const query = { client_id: dev.printed.LATCHKEY_CLIENT_ID, redirect_uri, response_type: 'code', scope: 'openid' };
  return (await fetch(`${dev.printed.LATCHKEY_ISSUER}/authorize?${new URLSearchParams(query)}`)).status;
}

/** `invalid_grant` if the printed id and secret are accepted, and `invalid_client` if not. */
async function tokenError(): Promise<string> {
  const { LATCHKEY_ISSUER: issuer, LATCHKEY_CLIENT_ID: client_id, LATCHKEY_CLIENT_SECRET: client_secret } = dev.printed;
  const body = new URLSearchParams({ client_id, client_secret, grant_type: 'refresh_token', refresh_token: 'none' });
  return ((await (await fetch(`${issuer}/token`, { method: 'POST', body })).json()) as any).error;
}

beforeAll(async () => {
  dev = await startDev();
});

describeWith('curl')('the printed curl command', () => {
  test('works when pasted, and the link is printed as its mail arrives', async () => {
    const shell = new Child('sh', ['-c', /^curl (.*\\\n)*.*/m.exec(dev.stdout)[0]], {
      env: { PATH: process.env.PATH },
    });
    await shell.exited;
    expect(JSON.parse(shell.stdout)).toEqual({ data: { success: true, message: 'Magic link sent' } });
    const [, link, token] = await dev.waitFor(/^Mail to jane@example\.com\n {2}(\S+token=(\w+))\n/m);
    expect((await fetch(link)).status).toBe(200);
    expect(ok(await dev.verify(token)).user.email).toBe('jane@example.com');
  });
});

describe('while it runs', () => {
  test('any redirect is taken, nothing is throttled, and each link is printed and listed newest first', async () => {
    const [email, links] = [`a+${newAddress()}`, []];
    for (let count = 1; count <= 6; count++) {
      ok(await dev.app.post('/v1/auth/magic-link/send', { email, redirect_url: `https://any.example/${count}` }));
      links.unshift((await dev.waitFor(new RegExp(`^ {2}(https://any.example/${count}\\?\\S+)\\n`, 'm')))[1]);
    }
    const mails = ok(await dev.app.get(`/dev/inbox/messages?to=${email.toUpperCase()}`));
    expect(mails.map((mail) => readMail(mail).link)).toEqual(links);
    expect(Object.keys(mails[0])).toEqual(['to', 'subject', 'text', 'html']);
  });

  test('doctor finds it, and its test mail reaches the inbox', async () => {
    const to = newAddress();
    const { code, stdout, stderr } = await latchkey(['doctor', '--mail-to', to], { DATA_DIR: dev.settings.DATA_DIR });
    expect([code, stderr]).toEqual([0, expect.stringContaining('checks the `latchkey dev`')]);
    expect(stdout).not.toMatch(/^(fail|skip)/m);
    expect(ok(await dev.app.get(`/dev/inbox/messages?to=${to}`))).toMatchObject([{ subject: 'Latchkey test mail' }]);
  });

  test('a filter that is no address is refused with its cause', async () => {
    expect((await dev.app.get('/dev/inbox/messages?to=jane')).error).toMatchObject({
      code: 'validation_error',
      details: { field: 'to' },
    });
  });

  test.each([
    ['localhost:3000', 200],
    ['[::1]:3000', 200],
    ['127.0.0.1', 200],
    ['rebound.example', 403],
    ['localhost.example', 403],
    ['127.0.0.1.example:3000', 403],
  ])('the /dev pages answer the Host %s with %i', async (host, status) => {
    for (const path of ['/dev/inbox/messages', '/dev/inbox', '/dev/demo', '/%64ev/inbox/messages']) {
      const answered = await new Promise((resolve, reject) =>
        get(dev.url + path, { headers: { host } }, (answer) => resolve(answer.resume().statusCode)).on('error', reject),
      );
      expect([path, answered]).toEqual([path, status]);
    }
  });

  test("the demo takes no other site's form", async () => {
    const answer = await dev.app.call('POST', '/dev/demo/send', 'email=a@example.com', { origin: 'https://a.example' });
    expect(answer.status).toBe(403);
  });

  test('commands find it with no DATABASE_URL', async () => {
    const { user } = await dev.signIn();
    const [app, { DATA_DIR }] = [dev.printed.LATCHKEY_APP, dev.settings];
    const list = async (...args) => (await latchkey([...args, '--json'], { DATA_DIR })).json;
    expect(await list('apps', 'list')).toMatchObject([{ id: app }]);
    expect((await list('users', 'list', '--app', app))[0].id).toBe(user.id);
    expect(await list('links', 'list', '--app', app, '--email', user.email)).toMatchObject([{ status: 'used' }]);
    expect((await list('mail', 'preview', '--app', app)).subject).toMatch(/^Sign in to /);
  });

  test("the printed client takes the usual tools' callbacks on any port, and the printed command adds one", async () => {
    const tools = ['http://localhost:3000/api/auth/callback/latchkey', 'http://127.0.0.1:4180/oauth2/callback'];
    expect(await Promise.all([...tools, ADDED].map(authorizeStatus))).toEqual([200, 200, 400]);
    const args = /latchkey (clients update .*\\\n.*)/.exec(dev.stdout)[1].split(/[\s\\]+/);
    expect((await latchkey(args, { DATA_DIR: dev.settings.DATA_DIR })).stderr).toBe('');
    expect([await authorizeStatus(ADDED), await tokenError()]).toEqual([200, 'invalid_grant']);
  });

  test('only its owner can read its secrets', () => {
    const files = ['secrets.json', 'running.json', 'postgres-password'];
    expect(files.map((name) => statSync(join(dev.settings.DATA_DIR, name)).mode & 0o077)).toEqual([0, 0, 0]);
  });

  test('a second one on its DATA_DIR refuses, and does it no harm', async () => {
    const second = await latchkey(['dev'], { ...dev.settings, PORT: String(await freePort()) });
    expect(second).toMatchObject(failure(/^latchkey: .*already running.*\n$/));
    expect((await dev.signIn()).is_new_user).toBe(true);
  });
});

describe('refusing to start', () => {
  test('a taken port is one line, before anything is made', async () => {
    const [{ port }, DATA_DIR] = [new URL((await startSite()).url), devDataDir()];
    const line = new RegExp(`^latchkey: .*${port}.* in use.*\\n$`);
    expect(await latchkey(['dev'], { PORT: port, DATA_DIR })).toMatchObject(failure(line));
    expect(readdirSync(DATA_DIR)).toEqual([]);
  });

  test('NODE_ENV=production is pointed to serve', async () => {
    const refused = await latchkey(['dev'], { NODE_ENV: 'production', DATA_DIR: devDataDir() });
    expect(refused).toMatchObject(failure(/^latchkey: .*NODE_ENV=production.*latchkey serve.*\n$/));
  });
});

describe('stopping and starting again', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)('data and keys survive %s', async (signal) => {
    const { user, tokens } = await dev.signIn();
    const unused = await dev.mailLink();
    const { printed, settings } = dev;
    expect(await dev.stop(signal)).toBe(signal === 'SIGINT' ? 0 : signal);
    if (signal === 'SIGINT') expect(postgresOf(settings.DATA_DIR)).toBeUndefined();
    expect(await latchkey(['apps', 'list'], settings)).toMatchObject(failure(/no `latchkey dev` is running/));

    dev = await startDev(settings);
    expect([dev.printed, await authorizeStatus(ADDED)]).toEqual([printed, 200]);
    const { access_token, refresh_token } = tokens;
    expect(ok(await dev.app.post('/v1/auth/sessions/introspect', { access_token })).active).toBe(true);
    expect(ok(await dev.app.post('/v1/auth/sessions/refresh', { refresh_token })).user).toEqual(user);
    expect(ok(await dev.verify(unused.token)).user.email).toBe(unused.email);
  });

  test('it comes back after PostgreSQL was killed too, on another port and with its secrets rotated', async () => {
    const { user } = await dev.signIn();
    const { DATA_DIR } = dev.settings;
    ok(await adminOf(dev).post(`/v1/applications/${dev.printed.LATCHKEY_APP}/rotate-secret`, { grace_minutes: 0 }));
    const { LATCHKEY_APP: app, LATCHKEY_CLIENT_ID: client } = dev.printed;
    ok(await adminOf(dev).post(`/v1/applications/${app}/clients/${client}/rotate-secret`));
    await dev.stop('SIGKILL');
    process.kill(postgresOf(DATA_DIR), 'SIGKILL');

    dev = await startDev({ DATA_DIR });
    const { link, token } = await dev.mailLink(user.email);
    expect(link).toContain(`${dev.url}/dev/demo/callback`);
    expect([dev.printed.LATCHKEY_CLIENT_ID, await tokenError()]).toEqual([client, 'invalid_grant']);
    expect(ok(await dev.verify(token)).user.id).toBe(user.id);
  });

  test('a bad setting is named, and leaves no PostgreSQL behind', async () => {
    expect(await dev.stop()).toBe(0);
    expect(await latchkey(['dev'], { ...dev.settings, SMTP_URL: 'nonsense' })).toMatchObject(failure(/SMTP_URL/));
    expect(postgresOf(dev.settings.DATA_DIR)).toBeUndefined();
  });

  test("with SMTP_URL it sends real mail, and it leaves the shell's DATABASE_URL alone", async () => {
    const [relay, database] = [await startRelay(), await createDatabase({ empty: true })];
    onCleanUp(() => relay.stop());
    await dev.stop();
    dev = await startDev({ ...dev.settings, SMTP_URL: relay.url, DATABASE_URL: database.url });
    const email = newAddress();
    ok(await dev.app.post('/v1/auth/magic-link/send', { email }));
    const { token } = await eventually(() => readMail(relay.mails.find(({ to }) => to === email)));
    expect(ok(await dev.verify(token)).user.email).toBe(email);
    expect((await dev.app.get('/dev/inbox/messages')).error.message).toContain('SMTP_URL');
    expect(await database.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
  });
});
