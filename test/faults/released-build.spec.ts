import { Webhook } from 'standardwebhooks';
import { join } from 'node:path';
import { newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { cleanUp } from '../support/clean-up.js';
import { ADMIN, ConsoleVisitor } from '../support/console.js';
import { createDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { createClient, Visitor } from '../support/hosted.js';
import { Caller, ok } from '../support/http.js';
import { atOnce, generateLink, LINKS, settledRequest, tally, troubledRequest } from '../support/link-steps.js';
import { lockTables, queueBehindLock } from '../support/locks.js';
import { logLines } from '../support/observe.js';
import { expectReleasedAnswers } from '../support/openapi.js';
import { latchkey, releasedLatchkey, ROOT, type Service, spawnLatchkey, startService } from '../support/processes.js';
import { startReceiver } from '../support/receiver.js';
import { describeOnBothQueues, type Stack, startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';
import { CALLBACK, newAddress, readMail, requestId, TestApp } from '../support/test-app.js';

test('a migration gives way to traffic while a backup holds its table, and then goes through', async () => {
  const database = await createDatabase({ empty: true });
  expect(await latchkey(['migrate'], { DATABASE_URL: database.url }, '', releasedLatchkey())).toMatchObject({
    code: 0,
  });
  const backup = await lockTables(database, 'users IN ACCESS SHARE MODE');
  const migration = spawnLatchkey(['migrate'], { DATABASE_URL: database.url });
  await backup.untilWaiting(1);
  expect(await database.query('SELECT FROM users')).toEqual([]);
  await migration.waitFor(/locked by something else/);
  await backup.release();
  expect([await migration.exited, migration.stdout]).toEqual([0, expect.stringContaining('up to date')]);
});

describeOnBothQueues('the released build beside this one, on one database', (queue) => {
  const released = releasedLatchkey();
  let stack: Stack;
  let oldApi: Service;
  let newApi: Service;
  let admin: Caller;
  let movedEarly: { application: object; from: string };
  let apps: Record<'released' | 'new', TestApp>;

  async function createApp(settings: object): Promise<TestApp> {
    const body = { name: 'Acme', redirect_uris: [CALLBACK], sends_per_address: 0, ...settings };
    return new TestApp(oldApi.url, ok(await admin.post('/v1/applications', body)), stack.relay);
  }

  async function createOnBoth(settings: object) {
    const app = await createApp(settings);
    return { released: app, new: app.on(newApi) };
  }

  beforeAll(async () => {
    const database = await createDatabase({ empty: true });
    expect(await latchkey(['migrate'], { DATABASE_URL: database.url }, '', released)).toMatchObject({ code: 0 });
    stack = await startStack({
      database,
      queue,
      apis: 0,
      workers: 0,
      settings: { WEBHOOK_ALLOW_PRIVATE: 'true', CONSOLE_ADMINS: ADMIN },
    });
    oldApi = await startService('api', stack.settings, released);
    expectReleasedAnswers(oldApi.url);
    admin = new Caller(oldApi.url, stack.admin.headers);
    const early = await createApp(UNMAILED);
    const { user } = await newSession(early);
    ok(await early.patch(`${USERS}/${user.id}`, { email: newAddress() }));
    movedEarly = { application: early.created, from: user.email };

    expect(await stack.cli(['migrate'])).toMatchObject({ code: 0 });
    newApi = await startService('api', stack.settings);
    apps = await createOnBoth(UNMAILED);
  });
  afterEach(() => expect([oldApi, newApi].flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]));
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

  test('with sign-up closed, a user whom the released build is deleting is not made anew', async () => {
    const closed = await createOnBoth({ ...UNMAILED, allow_signup: false });
    const { id, email } = ok(await closed.new.post(USERS, { email: newAddress() }));
    const answers = await queueBehindLock(stack.database, `SELECT FROM users WHERE id = '${id}' FOR UPDATE`, [
      () => closed.released.delete(`${USERS}/${id}`),
      async () => closed.new.verify(await newLink(closed.new, email)),
    ]);
    expect([answers.map(outcome), ok(await closed.new.get(USERS))]).toEqual([['200', '401 invalid_token'], []]);
  });

  test('a delete erases the addresses that the released build moved a user from, before the migration and after', async () => {
    const app = new TestApp(newApi.url, movedEarly.application, stack.relay);
    const { id, email } = ok(await app.get(USERS))[0];
    ok(await app.on(oldApi).patch(`${USERS}/${id}`, { email: newAddress() }));
    for (const old of [movedEarly.from, email]) await newLink(app, old);
    ok(await app.delete(`${USERS}/${id}`));
    const dump = await stack.database.dump();
    expect([movedEarly.from, email].filter((old) => dump.includes(old))).toEqual([]);
  });

  test('the released build serves an application with templates and headers, and its changes keep them', async () => {
    const both = await createOnBoth({});
    const update = (flags: string[], build?: string) =>
      latchkey(['apps', 'update', both.new.id, '--json', ...flags], stack.settings, '', build);
    const [templates, mail_headers] = [{ sign_in: { en: { subject: 'Ours' } } }, { 'X-Team': 'auth' }];
    await update(['--templates', JSON.stringify(templates), '--mail-headers', JSON.stringify(mail_headers)]);
    await update(['--name', 'Zenith'], released);
    const { json } = await stack.cli(['apps', 'show', both.new.id, '--json']);
    expect(json).toMatchObject({ templates, mail_headers, name: 'Zenith' });

    const oldWorker = await startService('worker', stack.settings, released);
    const { mail, token } = await both.released.mailLink();
    expect(await oldWorker.stop()).toBe(0);
    expect([mail.subject, outcome(await both.released.verify(token))]).toEqual(['Sign in to Zenith', '200']);
    stack.relay.received.length = 0;
  });

  test('whom the release imported in spite of a ban is locked out, and its exports import', async () => {
    const [app, copy] = [await createApp(UNMAILED), await createApp({})];
    const folder = tempDir();
    const [banned, exported] = [`${ROOT}libs/user-transfer/samples/postgresql.tsv`, join(folder, 'users.csv')];
    await latchkey(['users', 'import', '--app', app.id, banned], stack.settings, '', released);
    const { user, refresh } = await newSession(app, 'otto@example.org');
    ok(await app.on(newApi).patch(`${USERS}/${user.id}`, { external_id: '72' }));
    ok(await app.patch(`${USERS}/${user.id}`, { name: '=Otto' }));

    expect(await stack.cli(['users', 'import', '--app', app.id, banned, '--disable-existing'])).toMatchObject({
      code: 0,
    });
    expect((await app.refresh(refresh)).status).toBe(401);
    expect(ok(await app.on(newApi).get(`${USERS}?external_id=72`))).toMatchObject([{ status: 'disabled' }]);

    await latchkey(['users', 'export', '--app', app.id, '--output', exported], stack.settings, '', released);
    expect(await stack.cli(['users', 'import', '--app', copy.id, exported])).toMatchObject({ code: 0, stderr: '' });
    expect(ok(await copy.on(newApi).get(`${USERS}?email=${user.email}`))).toMatchObject([
      { name: '=Otto', status: 'disabled', external_id: null },
    ]);
  });

  test('either worker, and both together, deliver the mail and the webhooks of either API, once', async () => {
    const both = Object.values(await createOnBoth({}));
    const receiver = await startReceiver();
    const webhooks = `/v1/applications/${both[0].id}/webhooks`;
    const { id } = ok(await admin.post(webhooks, { url: receiver.url, events: ['user.login'] }));
    const { secret } = ok(await new Caller(newApi.url, admin.headers).post(`${webhooks}/${id}/rotate-secret`));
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
    for (const { body, headers } of receiver.posts) expect(new Webhook(secret).verify(body, headers)).toBeTruthy();
    expect([oldWorker, newWorker].flatMap(logLines).filter(({ level }) => level !== 'info')).toEqual([]);
    expect(await newWorker.stop()).toBe(0);
  });

  test("the released build mails a hosted sign-in rightly and cannot spend it, and its lock-out ends the client's tokens", async () => {
    const { released: old, new: app } = await createOnBoth({ link_mode: 'confirm' });
    const client = await createClient({ ...stack, url: newApi.url, admin: new Caller(newApi.url, admin.headers) }, app);
    const oldWorker = await startService('worker', stack.settings, released);
    const visitor = new Visitor(newApi.url);
    const { email, link, token, code } = await client.mailed(visitor);
    const tries = [
      await old.verify(token),
      await old.verifyCode(email, code),
      await old.get(`/confirm?token=${token}`),
    ];
    expect(tries.map(({ status }) => status)).toEqual([401, 401, 404]);

    const { access_token } = (await client.redeem((await visitor.open(link)).answer.code)).body;
    const { sub } = (await client.userinfo(access_token)).body;
    ok(await old.patch(`${USERS}/${sub}`, { status: 'disabled' }));
    expect([(await client.userinfo(access_token)).status, (await visitor.open(client.authorizeUrl())).kind]).toEqual([
      401,
      '200 email',
    ]);
    expect(await oldWorker.stop()).toBe(0);
  });

  test('the released build neither mails nor spends an invitation, a change of address, its notice or a console link', async () => {
    const { released: old, new: app } = await createOnBoth({ ...UNMAILED, include_code: true, link_mode: 'confirm' });
    const [{ user }, invited, wanted] = [await newSession(app), newAddress(), newAddress()];
    const answers = [await app.invite(invited), await app.changeEmail(user.id, wanted)];
    const ids = answers.map(requestId);
    const visitor = new ConsoleVisitor(newApi.url);
    await visitor.post('/sign-in', { email: ADMIN });

    // A sign-in mail without a job, which only the released worker's sweep can find. It would find ours with it.
    const passSweep = async () => {
      const { id, email } = await generateLink(app);
      await stack.database.query(`UPDATE link_requests SET delivery = 'queued', due_at = now() WHERE id = $1`, [id]);
      await Promise.all([stack.relay.waitForMail(email), app.mailLink()]);
    };
    const oldWorker = await startService('worker', stack.settings, released);
    await passSweep();
    for (const id of ids) expect(await old.linkRequest(id)).toMatchObject({ delivery: 'queued', attempts: 0 });
    const consoleLinks = await stack.database.query('SELECT * FROM link_requests WHERE email = $1', [ADMIN]);
    expect(consoleLinks).toMatchObject([{ delivery: 'queued', attempts: 0 }]);
    expect((await admin.get(`/v1/applications/${consoleLinks[0].application_id}`)).status).toBe(404);

    // Nor does it find one that waits for a retry.
    stack.relay.refuse = { at: 'rcpt', to: invited, code: 451, message: '4.7.1 Greylisted', times: 1 };
    const newWorker = await startService('worker', stack.settings);
    await troubledRequest(app, ids[0]);
    expect(
      await stack.database.query('SELECT FROM link_requests WHERE id = ANY ($1) AND due_at IS NOT NULL', [ids]),
    ).toEqual([]);
    const mails = await Promise.all(answers.map((answer) => app.mailOf(answer)));
    const consoleMail = readMail(await stack.relay.waitForMail(ADMIN));
    for (const { token, code } of [...mails, consoleMail]) {
      const pages = await Promise.all(['GET', 'POST'].map((method) => old.call(method, `/confirm?token=${token}`)));
      const verifies = await Promise.all([token, token.slice(0, -1), `${token}.`].map((each) => old.verify(each)));
      expect([code, ...[...pages, ...verifies].map(({ status }) => status)]).toEqual([
        undefined,
        404,
        404,
        401,
        401,
        401,
      ]);
    }
    // The code that each would have is that of a sign-in mail with its seed.
    for (const [index, email] of [invited, wanted].entries()) {
      const twin = await generateLink(app);
      await stack.database.query(
        `UPDATE link_requests SET seed = (SELECT seed FROM link_requests WHERE id = $2), has_code = true,
           delivery = 'queued', due_at = now() WHERE id = $1`,
        [twin.id, ids[index]],
      );
      const { code } = readMail(await stack.relay.waitForMail(twin.email));
      for (const api of [old, app]) expect(outcome(await api.verifyCode(email, code))).toBe('401 invalid_token');
    }
    expect(ok(await old.get(USERS))).toMatchObject([{ email: user.email }]);

    expect((await (await visitor.enter(consoleMail.token)).get('/changes')).status).toBe(200);
    for (const { token } of mails) ok(await app.verify(token));
    const notice = await stack.relay.waitForMail(user.email);
    await settledRequest(old, /mlr_\w+/.exec(notice.messageId)[0]);
    expect(notice.text).not.toContain('mlk_');
    expect([invited, wanted, user.email].map((email) => stack.relay.mailsTo(email).length)).toEqual([1, 1, 1]);
    expect(ok(await old.get(`${LINKS}/requests`)).map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
    expect([oldWorker, newWorker].flatMap(logLines).filter(({ level }) => level === 'error')).toEqual([]);
  });
});
