import { newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { createDatabase, STRICT_ISOLATION } from '../support/database.js';
import { ok } from '../support/http.js';
import { atOnce, generateLink, tally } from '../support/link-steps.js';
import { queueBehindLock } from '../support/locks.js';
import { logLines } from '../support/observe.js';
import { pileLinks } from '../support/piles.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

let stack: Stack;
/** With sign-up closed, on two processes. */
let app: TestApp;
let other: TestApp;

beforeAll(async () => {
  const database = await createDatabase();
  await database.setDefaults(STRICT_ISOLATION);
  stack = await startStack({ apis: 2, workers: 0, database });
  app = await stack.createApp({ ...UNMAILED, allow_signup: false });
  other = app.on(stack.apis[1]);
});
afterEach(async () => {
  expect(stack.apis.flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]);
  const stats = 'SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()';
  expect(await stack.database.query(stats)).toEqual([{ deadlocks: 0 }]);
});

const newUser = async () => ok(await app.post(USERS, { email: newAddress() }));
const holdUser = ({ id }) => `SELECT FROM users WHERE id = '${id}' FOR UPDATE`;
const usersAt = async (email: string) => ok(await app.get(`${USERS}?email=${email}`));
const sessionsOf = ({ id }) => stack.database.query('SELECT id FROM sessions WHERE user_id = $1', [id]);

describe.each([
  ['deleted', ({ id }) => app.delete(`${USERS}/${id}`)],
  ['moved', ({ id }) => app.patch(`${USERS}/${id}`, { email: newAddress() })],
])('with sign-up closed, a user who is being %s', (_, change) => {
  test('is not made anew by a link that is made and verified meanwhile', async () => {
    const user = await newUser();
    const answers = await queueBehindLock(stack.database, holdUser(user), [
      () => change(user),
      async () => other.verify(await newLink(other, user.email)),
    ]);
    expect(answers.map(outcome)).toEqual(['200', '401 invalid_token']);
    expect([await usersAt(user.email), await sessionsOf(user)]).toEqual([[], []]);
  });

  test('meets a stream of verifies in one order or the other, and keeps no session', async () => {
    for (let round = 0; round < 15; round++) {
      const user = await newUser();
      const signIn = async (index: number) => {
        const pod = index % 2 ? app : other;
        return pod.verify(await newLink(pod, user.email));
      };
      const late = async () => (await signIn(0), change(user));
      const [changed, ...streams] = await Promise.all([
        late(),
        ...[0, 1, 2].map(async (index) => [await signIn(index), await signIn(index), await signIn(index)]),
      ]);
      expect(outcome(changed)).toBe('200');
      for (const { status, data } of streams.flat()) expect([401, user.id]).toContain(data?.user.id ?? status);
      expect([await usersAt(user.email), await sessionsOf(user)]).toEqual([[], []]);
    }
  });
});

test("a delete that waits behind a move retires the links of the user's new address", async () => {
  const [user, email] = [await newUser(), newAddress()];
  const link = await newLink(app, email);
  const answers = await queueBehindLock(stack.database, holdUser(user), [
    () => app.patch(`${USERS}/${user.id}`, { email }),
    () => other.delete(`${USERS}/${user.id}`),
  ]);
  expect(answers.map(outcome)).toEqual(['200', '200']);
  expect((await app.verify(link)).error.details).toEqual({ reason: 'retired' });
  expect(await stack.database.dump()).not.toContain(email);
});

test("two users who each move to the other's address both get a conflict", async () => {
  for (let round = 0; round < 10; round++) {
    const users = [await newUser(), await newUser()];
    const move = (index: number) =>
      [app, other][index].patch(`${USERS}/${users[index].id}`, { email: users[1 - index].email });
    expect(tally(await atOnce(2, move))).toEqual({ 409: 2 });
  }
});

test('of a create and a move to one address, one gets it', async () => {
  for (let round = 0; round < 10; round++) {
    const [{ id }, email] = [await newUser(), newAddress()];
    const answers = await Promise.all([app.post(USERS, { email }), other.patch(`${USERS}/${id}`, { email })]);
    expect(['201,409', '409,200']).toContain(answers.map(({ status }) => status).join());
  }
});

test('of two verifies at once for an address with 8,000 live links, one wins and the other is told why not', async () => {
  const user = await newUser();
  const links = [await generateLink(app, user.email), await generateLink(app, user.email)];
  await pileLinks(stack.database, links[0].id, 8000);
  const steps = [() => app.verify(links[0].token), () => other.verify(links[1].token)];
  const [first, second] = await queueBehindLock(stack.database, holdUser(user), steps);
  expect([outcome(first), second.error.details]).toEqual(['200', { reason: 'retired' }]);
  expect(
    await stack.database.query(`SELECT FROM link_requests WHERE email = $1 AND status = 'pending'`, [user.email]),
  ).toEqual([]);
});

describe("revoking an application's sessions", () => {
  const revoke = () => stack.admin.post(`/v1/applications/${app.id}/revoke-sessions`);

  test('ends that of a verify which is under way', async () => {
    const user = await newUser();
    const link = await newLink(app, user.email);
    const answers = await queueBehindLock(stack.database, holdUser(user), [() => other.verify(link), revoke]);
    expect([answers.map(outcome), await sessionsOf(user)]).toEqual([['200', '200'], []]);
  });

  test('refuses a verify that comes while it is under way', async () => {
    const user = await newUser();
    const { id } = await newSession(app, user.email);
    const link = await newLink(app, user.email);
    const held = `SELECT FROM sessions WHERE id = '${id}' FOR UPDATE`;
    const answers = await queueBehindLock(stack.database, held, [revoke, () => other.verify(link)]);
    expect([answers.map(outcome), await sessionsOf(user)]).toEqual([['200', '401 invalid_token'], []]);
  });
});
