import { eventsOf, newEmailChange, newLink, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { ok } from '../support/http.js';
import { atOnce, LINKS, tally } from '../support/link-steps.js';
import { queueBehindLock } from '../support/locks.js';
import { logLines } from '../support/observe.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

type Change = Awaited<ReturnType<typeof newEmailChange>>;

let stack: Stack;
/** One application, on two processes. */
let pods: TestApp[];

beforeAll(async () => {
  stack = await startStack({ apis: 2 });
  const app = await stack.createApp(UNMAILED);
  pods = [app, app.on(stack.apis[1])];
});
afterEach(async () => {
  expect(stack.apis.flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]);
  const stats = 'SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()';
  expect(await stack.database.query(stats)).toEqual([{ deadlocks: 0 }]);
});

const changes = (count: number, email?: string) => atOnce(count, () => newEmailChange(pods[0], email));
const holdUser = ({ id }) => `SELECT FROM users WHERE id = '${id}' FOR UPDATE`;
const idsAt = async (email: string) => ok(await pods[0].get(`${USERS}?email=${email}`)).map(({ id }) => id);
const count = async (from: string, value: string) =>
  (await stack.database.query(`SELECT FROM ${from} = $1`, [value])).length;
const noticesTo = (email: string) => count(`link_requests WHERE kind = 'email_changed' AND email`, email);

test('of many verifies on two pods, one moves the user, with one session and one notice', async () => {
  for (const { user, token } of await changes(8)) {
    const answers = await atOnce(6, (index) => pods[index % 2].verify(token));
    expect(answers.map(({ status, error }) => error?.details.reason ?? status).sort()).toEqual([
      200,
      ...Array(5).fill('used'),
    ]);
    const moves = await eventsOf(pods[0], `user_id=${user.id}&type=user.updated`);
    expect([moves.length, await count('sessions WHERE user_id', user.id), await noticesTo(user.email)]).toEqual([
      1, 1, 1,
    ]);
  }
});

test('of requests that race, one stays live', async () => {
  const { id } = ok(await pods[0].post(USERS, { email: newAddress() }));
  for (let round = 0; round < 5; round++) {
    expect(tally(await atOnce(6, (index) => pods[index % 2].changeEmail(id, newAddress())))).toEqual({ 200: 6 });
    const requests = ok(await pods[0].get(`${LINKS}/requests?limit=${6 * (round + 1)}`));
    expect(requests.filter(({ status }) => status === 'pending')).toHaveLength(1);
  }
});

test('of users who all ask for one address, one gets it', async () => {
  const email = newAddress();
  const all = await changes(6, email);
  const answers = await atOnce(6, (index) => pods[index % 2].verify(all[index].token));
  expect(tally(answers)).toEqual({ 200: 1, 401: 5 });
  expect(await idsAt(email)).toEqual([all[answers.findIndex(({ data }) => data)].user.id]);
});

test("two users who have asked for each other's address are deleted at once", async () => {
  for (let round = 0; round < 10; round++) {
    const users = await atOnce(2, async () => ok(await pods[0].post(USERS, { email: newAddress() })));
    await atOnce(2, async (index) => ok(await pods[0].changeEmail(users[index].id, users[1 - index].email)));
    expect(tally(await atOnce(2, (index) => pods[index].delete(`${USERS}/${users[index].id}`)))).toEqual({ 200: 2 });
  }
});

describe('a verify', () => {
  /** Each with what it is answered when it comes second, and the sessions that the user then has. */
  const rivals: [string, (change: Change & { links: string[] }) => Promise<any>, string, number][] = [
    ['disable', ({ user }) => pods[1].patch(`${USERS}/${user.id}`, { status: 'disabled' }), '200', 0],
    ['delete', ({ user }) => pods[1].delete(`${USERS}/${user.id}`), '200', 0],
    ['move by the server', ({ user }) => pods[1].patch(`${USERS}/${user.id}`, { email: newAddress() }), '200', 0],
    ['newer request', ({ user }) => pods[1].changeEmail(user.id, newAddress()), '200', 1],
    ['sign-in at the old address', ({ links }) => pods[1].verify(links[0]), '401 invalid_token', 1],
    ['sign-up at the new address', ({ links }) => pods[1].verify(links[1]), '401 invalid_token', 1],
    ['create at the new address', ({ email }) => pods[1].post(USERS, { email }), '409 conflict email', 1],
  ];
  const prepared: (Change & { links: string[] })[] = [];

  beforeAll(async () => {
    for (const change of await changes(2 * rivals.length + 1)) {
      prepared.push({
        ...change,
        links: [await newLink(pods[0], change.user.email), await newLink(pods[0], change.email)],
      });
    }
    // Its statements would wait for these locks too, and be taken for a rival's.
    await stack.workers[0].stop();
  });

  test.each(rivals)('just before a %s moves the user first', async (_, rival, answer, sessions) => {
    const change = prepared.pop();
    const answers = await queueBehindLock(stack.database, holdUser(change.user), [
      () => pods[0].verify(change.token),
      () => rival(change),
    ]);
    expect([answers.map(outcome), await count('sessions WHERE user_id', change.user.id)]).toEqual([
      ['200', answer],
      sessions,
    ]);
  });

  test.each(rivals)('just after a %s is refused, and changes nothing', async (_, rival) => {
    const change = prepared.pop();
    // Every rival writes to one of these once it has its locks.
    const held = `${holdUser(change.user)}; LOCK events IN SHARE MODE`;
    const [first, second] = await queueBehindLock(stack.database, held, [
      () => rival(change),
      () => pods[0].verify(change.token),
    ]);
    expect([first.error, outcome(second), await noticesTo(change.user.email)]).toEqual([
      undefined,
      '401 invalid_token',
      0,
    ]);
    expect(await idsAt(change.email)).not.toContain(change.user.id);
  });

  test('is refused when an import takes the address under its hands', async () => {
    const { id, email, token } = prepared.pop();
    const imported = `INSERT INTO users (id, application_id, email) VALUES ('usr_imported', '${pods[0].id}', '${email}')`;
    const [answer] = await queueBehindLock(stack.database, imported, [() => pods[0].verify(token)]);
    expect([outcome(answer), (await pods[0].linkRequest(id)).status]).toEqual(['401 invalid_token', 'pending']);
  });
});
