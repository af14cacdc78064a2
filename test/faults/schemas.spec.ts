import { randomBytes } from 'node:crypto';
import { cleanUp } from '../support/clean-up.js';
import { createDatabase, TestDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { latchkey, releasedLatchkey, type Settings, startService } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { startPgBouncer } from '../support/servers.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, readMail } from '../support/test-app.js';

const DONE = { code: 0, stderr: '' };
const migrate = (DATABASE_URL: string, more: Settings = {}, build?: string) =>
  latchkey(['migrate'], { DATABASE_URL, ...more }, '', build);

/** An empty database, and a role that has no rights on `public` and may not create schemas. */
async function databaseWithRole() {
  const database = await createDatabase({ empty: true });
  const role = `role_${randomBytes(6).toString('hex')}`;
  await database.query(`CREATE ROLE ${role} LOGIN PASSWORD 'secret'; REVOKE ALL ON SCHEMA public FROM PUBLIC`);
  const url = Object.assign(new URL(database.url), { username: role, password: 'secret' });
  return { database, role, name: url.pathname.slice(1), url: url.href };
}

/** The schemas that hold a ledger, and those that hold a queue. */
async function layoutOf(database: TestDatabase) {
  const holding = async (table: string) =>
    (await database.query('SELECT schemaname FROM pg_tables WHERE tablename = $1 ORDER BY 1', [table])).map(
      (row) => row.schemaname,
    );
  return { ledgers: await holding('_prisma_migrations'), queues: await holding('job') };
}

/** Goes through Prisma's queries, our own SQL and the queue. */
async function expectSignIn(stack: Stack): Promise<void> {
  const app = await stack.createApp();
  const { user, tokens } = await app.signIn();
  ok(await app.refresh(tokens.refresh_token));
  expect(ok(await app.get(`/v1/auth/users/${user.id}`)).email).toBe(user.email);
  expect(stack.logs()).not.toMatch(/"level":"(warn|error)"/);
}

afterEach(cleanUp);

describe('a schema in DATABASE_URL', () => {
  test('is made by simultaneous migrations, and holds everything, for a role with no rights on public', async () => {
    const { database, role, name, url } = await databaseWithRole();
    const DATABASE_URL = `${url}?schema=auth`;
    expect((await migrate(DATABASE_URL)).stderr).toMatch(/permission denied for database.*owner/);
    await database.query(`GRANT CREATE ON DATABASE ${name} TO ${role}`);
    expect(await Promise.all([1, 2, 3].map(() => migrate(DATABASE_URL)))).toMatchObject([DONE, DONE, DONE]);
    const outside = `SELECT tablename FROM pg_tables WHERE schemaname NOT IN ('auth', 'pg_catalog', 'information_schema')`;
    expect(await database.query(outside)).toEqual([]);
    await expectSignIn(await startStack({ database, settings: { DATABASE_URL } }));
  });

  test("may be given as a search path, to a role that may not create schemas, beside another program's tables", async () => {
    const { database, role, url } = await databaseWithRole();
    await database.query(`CREATE SCHEMA "Order" AUTHORIZATION ${role};
      CREATE TABLE users (id int); CREATE TABLE link_requests (id int);
      CREATE TABLE _prisma_migrations AS SELECT '2020_init' AS migration_name, now() AS finished_at, '' AS logs;
      GRANT USAGE ON SCHEMA public TO ${role}; GRANT ALL ON ALL TABLES IN SCHEMA public TO ${role}`);
    const DATABASE_URL = `${url}?options=-c search_path="Order",public -c work_mem=5MB`;
    expect(await migrate(DATABASE_URL)).toMatchObject(DONE);
    expect(await layoutOf(database)).toEqual({ ledgers: ['Order', 'public'], queues: ['Order'] });
    await expectSignIn(await startStack({ database, settings: { DATABASE_URL } }));
  });

  test("may be left to the role's own search path", async () => {
    const { database, role, url } = await databaseWithRole();
    await database.query(`CREATE SCHEMA AUTHORIZATION ${role}`);
    expect(await migrate(url)).toMatchObject(DONE);
    expect(await layoutOf(database)).toEqual({ ledgers: [role], queues: [role] });
    await expectSignIn(await startStack({ database, settings: { DATABASE_URL: url } }));
  });

  test('keeps two installs apart, their jobs too, even when one is in public', async () => {
    const database = await createDatabase();
    const DATABASE_URL = `${database.url}?schema=second`;
    expect(await migrate(DATABASE_URL)).toMatchObject(DONE);
    const [first, second] = await Promise.all([
      startStack({ database }),
      startStack({ database, workers: 0, settings: { DATABASE_URL, QUEUE_DATABASE_URL: database.url } }),
    ]);
    const app = await second.createApp();
    ok(await app.send(newAddress()));
    await eventually(async () => expect(await database.query('SELECT FROM second.job')).toHaveLength(1));
    await expectSignIn(first);
    expect((await first.admin.get(`/v1/applications/${app.id}`)).status).toBe(404);
    expect(await database.query('SELECT state FROM second.job')).toEqual([{ state: 'waiting' }]);
    expect(first.relay.mails).toHaveLength(1);
  });

  test('is also that of a queue in another database, unless its URL names one', async () => {
    const [database, other] = [await createDatabase({ empty: true }), await createDatabase({ empty: true })];
    for (const QUEUE_DATABASE_URL of [other.url, `${other.url}?schema=jobs`]) {
      expect(await migrate(`${database.url}?schema=auth`, { QUEUE_DATABASE_URL })).toMatchObject(DONE);
    }
    expect(await layoutOf(database)).toEqual({ ledgers: ['auth'], queues: [] });
    expect(await layoutOf(other)).toEqual({ ledgers: [], queues: ['auth', 'jobs'] });
  });

  test('is refused, with nothing made, if the queue cannot take its name or its tables are taken', async () => {
    const database = await createDatabase({ empty: true });
    for (const name of ['my-auth', 'a"; DROP SCHEMA public; --', 'x'.repeat(64)]) {
      const { stderr } = await migrate(`${database.url}?schema=${encodeURIComponent(name)}`);
      expect(stderr).toMatch(/cannot live in the schema .*letters, digits/);
    }
    await database.query('CREATE SCHEMA auth; CREATE TABLE auth.users (id int)');
    expect((await migrate(`${database.url}?schema=auth`)).stderr).toMatch(/"users" already exists.*schema of its own/);
    expect(await layoutOf(database)).toEqual({ ledgers: [], queues: [] });
  });
});

describe('an install that 0.1.0 put in public', () => {
  const released = releasedLatchkey();

  test('stays there under ?schema=, with its queued jobs, and beside a process of that release', async () => {
    const database = await createDatabase({ empty: true });
    const DATABASE_URL = `${database.url}?schema=my-auth`;
    expect(await migrate(DATABASE_URL, {}, released)).toMatchObject(DONE);
    expect((await migrate(DATABASE_URL)).stdout).toMatch(/names the schema "my-auth", but .* "public", and it stays/);
    expect(await layoutOf(database)).toEqual({ ledgers: ['public'], queues: ['bullmq'] });

    const stack = await startStack({ database, workers: 0, settings: { DATABASE_URL } });
    const app = await stack.createApp();
    const old = app.on(await startService('api', stack.settings, released));
    const [first, second] = [newAddress(), newAddress()];
    ok(await old.send(first));
    ok(await app.send(second));
    const jobs = () => database.query(`SELECT FROM bullmq.job WHERE queue = 'mail'`);
    await eventually(async () => expect(await jobs()).toHaveLength(2));
    await startService('worker', stack.settings);
    ok(await app.verify(readMail(await stack.relay.waitForMail(first)).token));
    ok(await old.verify(readMail(await stack.relay.waitForMail(second)).token));
    await eventually(async () => expect(await jobs()).toEqual([]));
  });

  test('is found under a search path too, even past tables that 0.1.0 made there and could not use', async () => {
    const database = await createDatabase({ empty: true });
    const DATABASE_URL = `${database.url}?options=-c%20search_path%3Dauth,public`;
    expect(await migrate(DATABASE_URL, {}, released)).toMatchObject(DONE);
    await database.query('CREATE SCHEMA auth');
    expect(await migrate(`${database.url}?options=--search_path=auth`, {}, released)).toMatchObject(DONE);
    expect((await latchkey(['migrate', '--json'], { DATABASE_URL })).json.note).toContain('"public"');
    await expectSignIn(await startStack({ database, settings: { DATABASE_URL } }));
    expect(await database.query('SELECT FROM public.users')).toHaveLength(1);
  });

  test('is not taken over by a role that has no rights on it', async () => {
    const { database, role, url } = await databaseWithRole();
    expect(await migrate(database.url, {}, released)).toMatchObject(DONE);
    await database.query(`CREATE SCHEMA auth AUTHORIZATION ${role}`);
    expect(await migrate(`${url}?schema=auth`)).toMatchObject(DONE);
    expect(await layoutOf(database)).toEqual({ ledgers: ['auth', 'public'], queues: ['auth', 'bullmq'] });
  });
});

describeWith('pgbouncer')('a schema behind PgBouncer in transaction mode', () => {
  test.each([
    ['refuses', '', 'schema=auth'],
    ['drops', 'ignore_startup_parameters = options', 'options=-c search_path=auth'],
  ])('that %s a search path is refused until the role has it', async (_what, setting, query) => {
    const { database, role, url } = await databaseWithRole();
    await database.query(`CREATE SCHEMA auth AUTHORIZATION ${role}`);
    const bouncer = await startPgBouncer(new TestDatabase(url), setting);
    const settings = {
      DATABASE_URL: `${bouncer.url}?${query}`,
      QUEUE_DATABASE_URL: url,
      PUBLIC_URL: 'http://127.0.0.1:1',
    };
    expect(await latchkey(['migrate'], settings)).toMatchObject(DONE);

    const cure = expect.stringMatching(/pooler.*ALTER ROLE … SET search_path = "auth"/);
    const { cli } = await startStack({ database, apis: 0, workers: 0, settings });
    expect(await cli(['worker'])).toMatchObject({ code: 1, stderr: cure });
    expect(await cli(['doctor'])).toMatchObject({ code: 1, stdout: cure });

    await database.query(`ALTER ROLE ${role} SET search_path = "auth"`);
    await bouncer.admin.query('RECONNECT');
    await expectSignIn(await startStack({ database, settings }));
  });
});
