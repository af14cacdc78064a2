import { decodeJwt } from 'jose';
import { newLink, outcome, UNMAILED } from '../support/accounts.js';
import { cleanUp } from '../support/clean-up.js';
import { createDatabase, STRICT_ISOLATION } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { queueBehindLock } from '../support/locks.js';
import { logLines, statusOf } from '../support/observe.js';
import { latchkey } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { withRedis } from '../support/redis.js';
import { POSTGRES_15, startGuardedRedis, startPgBouncer, startPostgres15 } from '../support/servers.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, newAddress, readMail } from '../support/test-app.js';

const complaints = ({ apis, workers }: Stack) =>
  [...apis, ...workers].flatMap(logLines).filter(({ level }) => level !== 'info');

/** Runs every statement that is written by hand for the main paths. */
async function expectWholeJourney(stack: Stack): Promise<void> {
  const app = await stack.createApp({ include_code: true, sends_per_address: 5 });
  const [{ user, tokens }] = await Promise.all(Array.from({ length: 8 }, () => app.signIn()));
  const { id, email, code } = await app.mailLink();
  ok(await app.verifyCode(email, code));
  ok(await app.refresh(tokens.refresh_token));
  ok(await app.delete(`/v1/auth/users/${user.id}`));
  await eventually(async () => expect(await app.linkRequest(id)).toMatchObject({ delivery: 'sent', attempts: 1 }));
  expect(complaints(stack)).toEqual([]);
}

describeWith('pgbouncer')('behind PgBouncer in transaction mode', () => {
  let bouncer, stack: Stack;
  beforeAll(async () => {
    const database = await createDatabase({ empty: true });
    bouncer = await startPgBouncer(database);
    const runs = await Promise.all([1, 2].map(() => latchkey(['migrate'], { DATABASE_URL: bouncer.url })));
    expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(runs.map(() => [0, '']));
    stack = await startStack({ database, settings: { DATABASE_URL: bouncer.url, QUEUE_DATABASE_URL: database.url } });
  });
  afterAll(cleanUp);

  test('simultaneous migrations and signing in work, with a direct connection for the queue', () =>
    expectWholeJourney(stack));

  test('times stay right on server connections that never saw our SET, with the database in New York', async () => {
    const app = await stack.createApp();
    await bouncer.admin.query('RECONNECT');
    const { user } = await app.signIn();
    const made = ok(await app.post('/v1/auth/users', { email: newAddress() }));
    const stored = await stack.database.query('SELECT created_at FROM users WHERE id = ANY ($1)', [[user.id, made.id]]);
    const hoursOff = ({ created_at }) => Math.round(Math.abs(+new Date(created_at) - Date.now()) / 3_600_000);
    expect([user, made, ...stored].map(hoursOff)).toEqual([0, 0, 0, 0]);
    expect(await stack.database.query('SHOW timezone')).toEqual([{ TimeZone: 'America/New_York' }]);
  });

  test('a race has one winner and no 500 where the pooler drops every SET and the default isolation is strict', async () => {
    const database = await createDatabase();
    await database.setDefaults(STRICT_ISOLATION);
    const { url } = await startPgBouncer(database, 'server_reset_query_always = 1');
    const settings = { DATABASE_URL: url, QUEUE_DATABASE_URL: database.url };
    const app = await (await startStack({ database, settings, workers: 0 })).createApp(UNMAILED);
    const link = await newLink(app, newAddress());
    const steps = [() => app.verify(link), () => app.verify(link)];
    const answers = await queueBehindLock(database, 'SELECT FROM link_requests FOR UPDATE', steps);
    expect(answers.map(outcome)).toEqual(['200', '401 invalid_token']);
  });

  test('without QUEUE_DATABASE_URL the PostgreSQL queue refuses to start, and names it', async () => {
    const { code, stderr } = await latchkey(['worker'], { ...stack.settings, QUEUE_DATABASE_URL: undefined });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/transaction pooler: set QUEUE_DATABASE_URL/)]);
  });

  describeWith('redis-server')('and with Redis', () => {
    test('no direct connection is needed', async () => {
      await Promise.all([stack.apis[0].stop(), stack.workers[0].stop()]);
      const settings = { DATABASE_URL: bouncer.url, MASTER_KEY: stack.settings.MASTER_KEY };
      await expectWholeJourney(await startStack({ database: stack.database, queue: 'redis', settings }));
    });
  });
});

describeWith(POSTGRES_15)('on PostgreSQL 15', () => {
  afterAll(cleanUp);

  test('migrations, the queue and signing in work', async () => {
    const database = await startPostgres15();
    expect(await latchkey(['migrate'], { DATABASE_URL: database.url })).toMatchObject({ code: 0, stderr: '' });
    await expectWholeJourney(await startStack({ database }));
  });
});

describeWith('redis-server')('on Redis with a password and TLS', () => {
  afterAll(cleanUp);

  test('a refused password is logged, and once Redis takes it, so is an eviction policy', async () => {
    const password = 'p@ss/w#rd:%';
    const { url, caFile, plain } = await startGuardedRedis(password, ['--maxmemory-policy', 'allkeys-lru']);
    const setPassword = (now: string, next: string) =>
      withRedis({ ...plain, url: `redis://:${encodeURIComponent(now)}@127.0.0.1:${plain.port}` } as any, (client) =>
        client.config('SET', 'requirepass', next),
      );
    await setPassword(password, 'another');
    const stack = await startStack({ settings: { REDIS_URL: url, NODE_EXTRA_CA_CERTS: caFile } });
    await Promise.all([stack.apis[0], stack.workers[0]].map((service) => service.waitFor(/WRONGPASS/)));
    await setPassword('another', password);
    await (await stack.createApp()).signIn();
    await eventually(() =>
      expect(complaints(stack).map(({ msg }) => msg)).toContainEqual(expect.stringContaining('noeviction')),
    );
    expect(stack.logs()).not.toMatch(/p(@|%40)ss/);
  });
});

describe('with a path prefix in PUBLIC_URL', () => {
  const PUBLIC_URL = 'https://example.com/id/auth';
  let stack: Stack;
  beforeAll(async () => void (stack = await startStack({ settings: { PUBLIC_URL: `${PUBLIC_URL}/` } })));

  test.each([
    ['strips it', ''],
    ['passes it on', '/id/auth'],
  ])('links, issuer and every kind of route work when the proxy %s', async (_name, prefix) => {
    const viaProxy = (url: string) => url.replace(PUBLIC_URL, stack.url + prefix);
    const app = await stack.createApp({ link_mode: 'confirm' });
    const post = (path: string, body: object) =>
      fetch(viaProxy(`${PUBLIC_URL}/v1/auth/magic-link/${path}`), {
        method: 'POST',
        headers: { ...app.headers, 'content-type': 'application/json' },
        body: JSON.stringify(body),
      }).then((response) => response.json() as any);
    const email = newAddress();
    await post('send', { email });
    const { link, token } = readMail(await stack.relay.waitForMail(email));
    expect(link).toBe(`${PUBLIC_URL}/confirm?token=${token}`);
    const pressed = await fetch(viaProxy(link), { method: 'POST', redirect: 'manual' });
    expect(pressed.headers.get('location')).toBe(`${CALLBACK}?token=${token}`);

    const issuer = `${PUBLIC_URL}/v1/applications/${app.id}`;
    expect(decodeJwt((await post('verify', { token })).data.tokens.access_token).iss).toBe(issuer);
    expect(app.created.jwks_url).toBe(`${issuer}/.well-known/jwks.json`);
    const pages = ['/healthz', '/openapi.json', '/docs', '/docs/', '/docs/start.js'].map((path) => PUBLIC_URL + path);
    for (const url of [link, app.created.jwks_url, ...pages]) {
      expect([url, await statusOf(viaProxy(url))]).toEqual([url, url === link ? 410 : 200]);
    }
  });
});
