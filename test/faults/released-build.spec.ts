import { newLink, newSession, outcome, queueBehindLock, UNMAILED, USERS } from '../support/accounts.js';
import { cleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { atOnce, tally } from '../support/link-steps.js';
import { logLines } from '../support/observe.js';
import { latchkey, releasedLatchkey, type Service, startService } from '../support/processes.js';
import { startReceiver } from '../support/receiver.js';
import { describeOnBothQueues, type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

describeOnBothQueues('the released build beside this one, on one database', (queue) => {
  const released = releasedLatchkey();
  let stack: Stack;
  let oldApi: Service;
  let apps: Record<'released' | 'new', TestApp>;

  async function createOnBoth(settings: object) {
    const app = await stack.createApp(settings);
    return { released: app.on(oldApi), new: app };
  }

  beforeAll(async () => {
    const database = await createDatabase({ empty: true });
    for (const build of [released, undefined]) {
      expect(await latchkey(['migrate'], { DATABASE_URL: database.url }, '', build)).toMatchObject({ code: 0 });
    }
    stack = await startStack({ database, queue, workers: 0, settings: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
    oldApi = await startService('api', stack.settings, released);
    apps = await createOnBoth(UNMAILED);
  });
  afterEach(() =>
    expect([oldApi, ...stack.apis].flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]),
  );
  afterAll(cleanUp);

  test('is another version', async () => {
    const [old, current] = await Promise.all(
      [released, undefined].map((build) => latchkey(['--version'], {}, '', build)),
    );
    expect(old.stdout).toBe('0.1.0\n');
    expect(current.stdout).not.toBe(old.stdout);
  });

  test("of an address's links, raced between them, one wins once", async () => {
    const both = Object.values(apps);
    for (let round = 0; round < 25; round++) {
      const email = newAddress();
      const links = await Promise.all(both.map((app) => newLink(app, email)));
      const answers = await atOnce(8, (index) => both[index % 2].verify(links[(index >> 1) % 2]));
      expect(tally(answers)).toEqual({ 200: 1, 401: 7 });
    }
  });

  test('each takes the tokens of the other', async () => {
    const [old, current] = [await newSession(apps.released), await newSession(apps.new)];
    expect(ok(await apps.new.refresh(old.refresh)).user).toEqual(old.user);
    expect(ok(await apps.released.refresh(current.refresh)).user).toEqual(current.user);
    expect(ok(await apps.new.as(old.access).get(`${USERS}/me`))).toEqual(old.user);
    expect(ok(await apps.released.as(current.access).get(`${USERS}/me`))).toEqual(current.user);
  });

  describe.each([
    ['released', 'new'],
    ['new', 'released'],
  ])('a verify on the %s build, and a lock-out on the %s', (verifier, changer) => {
    const lockOuts = {
      disable: (id: string) => apps[changer].patch(`${USERS}/${id}`, { status: 'disabled' }),
      move: (id: string) => apps[changer].patch(`${USERS}/${id}`, { email: newAddress() }),
      delete: (id: string) => apps[changer].delete(`${USERS}/${id}`),
    };
    const cases = Object.keys(lockOuts).flatMap((name) => ['before', 'after'].map((order) => [order, name]));

    test.each(cases)('leave no session when the verify comes just %s a %s', async (order, name) => {
      const { user } = await newSession(apps.new);
      const link = await newLink(apps.new, user.email);
      const steps = [() => apps[verifier].verify(link), () => lockOuts[name](user.id)];
      if (order === 'after') steps.reverse();
      const lock = `SELECT FROM users WHERE id = '${user.id}' FOR UPDATE`;
      const answers = await queueBehindLock(stack.database, lock, steps);
      expect(answers.map(outcome)).toEqual(['200', order === 'after' ? '401 invalid_token' : '200']);
      expect(await stack.database.query('SELECT FROM sessions WHERE user_id = $1', [user.id])).toEqual([]);
    });
  });

  test('either worker, and both together, deliver the mail and the webhooks of either API, once', async () => {
    const both = Object.values(await createOnBoth({}));
    const receiver = await startReceiver();
    ok(
      await stack.admin.post(`/v1/applications/${both[0].id}/webhooks`, { url: receiver.url, events: ['user.login'] }),
    );
    let signIns = 0;
    const signInOnBoth = async () => {
      signIns += (await atOnce(20, (index) => both[index % 2].signIn())).length;
      await receiver.waitForPosts(signIns);
    };

    const oldWorker = await startService('worker', stack.settings, released);
    await signInOnBoth();
    const newWorker = await startService('worker', stack.settings);
    await signInOnBoth();
    expect(await oldWorker.stop()).toBe(0);
    await signInOnBoth();

    const waiting = `SELECT FROM link_requests WHERE due_at IS NOT NULL`;
    await eventually(async () => expect(await stack.database.query(waiting)).toEqual([]));
    expect([stack.relay.received.length, receiver.posts.length]).toEqual([60, 60]);
    expect([oldWorker, newWorker].flatMap(logLines).filter(({ level }) => level !== 'info')).toEqual([]);
  });
});
