import { newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { generateLink, LINKS, requestLink, settledRequest } from '../support/link-steps.js';
import { holdLock, lockTables } from '../support/locks.js';
import { logLines } from '../support/observe.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ settings: { DATABASE_POOL_SIZE: '20' } });
  app = await stack.createApp({ ...UNMAILED, include_code: true });
});
afterEach(() =>
  expect([...stack.apis, ...stack.workers].flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]),
);

const OURS = `FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'latchkey'`;

test('a request that is answered 503 under a lock has changed nothing when the lock lifts', async () => {
  const [session, leaving] = [await newSession(app), await newSession(app)];
  const [link, withdrawn, coded] = [await generateLink(app), await generateLink(app), await app.mailLink()];
  const webhooks = `/v1/applications/${app.id}/webhooks`;
  const webhook = ok(await stack.admin.post(webhooks, { url: 'https://example.com/', events: ['magic_link.failed'] }));
  await settledRequest(app, coded.id);
  const tables = ['link_requests', 'users', 'sessions', 'webhooks', 'events', 'lock_outs'];
  const state = () => Promise.all(tables.map((table) => stack.database.query(`SELECT * FROM ${table} ORDER BY id`)));
  const before = await state();

  const lock = await lockTables(stack.database, `${tables} IN EXCLUSIVE MODE`);
  const answers = await Promise.all([
    app.send(newAddress()),
    app.post(`${LINKS}/generate`, { email: newAddress() }),
    app.verify(link.token),
    app.verifyCode(coded.email, coded.code),
    app.delete(`${LINKS}/requests/${withdrawn.id}`),
    app.refresh(session.refresh),
    app.post('/v1/auth/sessions/revoke', { refresh_token: session.refresh }),
    app.post(USERS, { email: newAddress() }),
    app.patch(`${USERS}/${session.user.id}`, { status: 'disabled' }),
    app.delete(`${USERS}/${leaving.user.id}`),
    stack.admin.post(webhooks, { url: 'https://example.com/' }),
    stack.admin.delete(`${webhooks}/${webhook.id}`),
  ]);
  await lock.release();
  expect(answers.map(outcome)).toEqual(answers.map(() => '503 unavailable'));
  await eventually(async () =>
    expect(await stack.database.query(`SELECT query ${OURS} AND state <> 'idle'`)).toEqual([]),
  );
  expect(await state()).toEqual(before);
  await eventually(async () => expect(await stack.database.query('SELECT FROM counters WHERE count > 0')).toEqual([]));
  expect([await app.verify(link.token), await app.verifyCode(coded.email, coded.code)].map(outcome)).toEqual([
    '200',
    '200',
  ]);
});

test('a verify that gets past one lock with little time left is not committed after its 503', async () => {
  const link = await generateLink(app);
  const [early, late] = [await lockTables(stack.database, 'link_requests'), await lockTables(stack.database, 'events')];
  const answer = app.verify(link.token);
  const waited = `SELECT ${OURS} AND query LIKE '%advisory%' AND now() - query_start > interval '2 s'`;
  await eventually(async () => (await stack.database.query(waited)).length > 0);
  await early.release();
  expect(outcome(await answer)).toBe('503 unavailable');
  await late.release();
  expect(outcome(await app.verify(link.token))).toBe('200');
});

test('a mail that the relay takes during a long lock is recorded afterwards, and not sent again', async () => {
  const accept = stack.relay.holdAt('data');
  const email = newAddress();
  const id = await requestLink(app, email);
  await stack.relay.waitFor(() => stack.relay.count('rcpt', email) > 0);
  const lock = await lockTables(stack.database, 'link_requests');
  accept();
  const tries = new Set<string>();
  await eventually(async () => {
    for (const { at } of await stack.database.query(
      `SELECT query_start::text AS at ${OURS} AND query LIKE '%recorded AS%' AND state = 'active'`,
    ))
      tries.add(at);
    return tries.size > 1;
  });
  await lock.release();
  expect(await settledRequest(app, id)).toMatchObject({ delivery: 'sent', attempts: 1 });
  expect(stack.relay.mailsTo(email)).toHaveLength(1);
});

test("one mail's locked row holds up no other's record", async () => {
  const accept = stack.relay.holdAt('data');
  const emails = [newAddress(), newAddress()];
  const [locked, free] = [await requestLink(app, emails[0]), await requestLink(app, emails[1])];
  await stack.relay.waitFor(() => emails.every((email) => stack.relay.count('rcpt', email) > 0));
  const lock = await holdLock(stack.database, `SELECT FROM link_requests WHERE id = '${locked}' FOR UPDATE`);
  accept();
  expect((await settledRequest(app, free)).delivery).toBe('sent');
  await lock.release();
  expect(await settledRequest(app, locked)).toMatchObject({ delivery: 'sent', attempts: 1 });
});

test("a pool keeps its size through a lock that outlasts all of Latchkey's time limits", async () => {
  const small = await startStack({ workers: 0, settings: { DATABASE_POOL_SIZE: '4' } });
  const own = await small.createApp(UNMAILED);
  const { user, refresh } = await newSession(own);
  const lock = await lockTables(small.database, 'users');
  const calls = [
    () => own.get(USERS),
    () => own.refresh(refresh),
    () => own.patch(`${USERS}/${user.id}`, { name: 'J' }),
  ];
  const counts = [];
  for (let round = 0; round < 6; round++) {
    expect((await Promise.all([...calls, ...calls].map((call) => call()))).map(outcome)).toEqual(
      Array(6).fill('503 unavailable'),
    );
    counts.push((await small.database.query(`SELECT ${OURS} AND wait_event_type = 'Lock'`)).length);
  }
  await lock.release();
  expect(Math.max(...counts)).toBeLessThanOrEqual(4);
  expect(outcome(await own.refresh(refresh))).toBe('200');
});
