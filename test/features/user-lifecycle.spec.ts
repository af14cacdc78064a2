import { decodeJwt } from 'jose';
import { eventsOf, newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { queueBehindLock } from '../support/locks.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, newAddress, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack();
  app = await stack.createApp(UNMAILED);
});

const change = (id: string, changes: object) => app.patch(`${USERS}/${id}`, changes);
const sessionsOf = (id: string) => stack.database.query('SELECT id FROM sessions WHERE user_id = $1', [id]);

describe.each([
  ['a disable', 'user_disabled', (id) => change(id, { status: 'disabled' })],
  ['a change of address', 'email_changed', (id) => change(id, { email: newAddress() })],
  ['a delete', 'user_deleted', (id) => app.delete(`${USERS}/${id}`)],
  ['ending all sessions', 'revoked_by_server', (id) => app.delete(`${USERS}/${id}/sessions`)],
])('%s', (_, reason, lockOut) => {
  test("ends the user's sessions and retires their links, in this application alone", async () => {
    const elsewhere = await stack.createApp(UNMAILED);
    const { id, user, refresh, browser } = await newSession(app);
    const namesake = await newSession(elsewhere, user.email);
    const [link, namesakeLink] = [await newLink(app, user.email), await newLink(elsewhere, user.email)];
    ok(await lockOut(user.id));
    expect(outcome(await app.refresh(refresh))).toBe('401 invalid_token');
    expect(outcome(await browser.get(`${USERS}/me`))).toBe('401 invalid_token');
    expect((await app.verify(link)).error.details).toEqual({ reason: 'retired' });
    expect((await eventsOf(app, `user_id=${user.id}&type=user.session_revoked`)).map(({ data }) => data)).toEqual([
      { user_id: user.id, session_id: id, reason },
    ]);
    expect(ok(await elsewhere.refresh(namesake.refresh)).user).toEqual(namesake.user);
    expect(outcome(await elsewhere.verify(namesakeLink))).toBe('200');
  });

  test.each(['before', 'after'])('leaves no live session when a racing verify comes just %s it', async (order) => {
    const { user } = await newSession(app);
    const link = await newLink(app, user.email);
    const steps = [() => app.verify(link), () => lockOut(user.id)];
    if (order === 'after') steps.reverse();
    const answers = await queueBehindLock(
      stack.database,
      `SELECT FROM users WHERE id = '${user.id}' FOR UPDATE`,
      steps,
    );
    expect(answers.map(outcome)).toEqual(['200', order === 'after' ? '401 invalid_token' : '200']);
    expect(await sessionsOf(user.id)).toEqual([]);
  });
});

test("revoking an application's sessions ends everyone's, retires every link, and spares other applications", async () => {
  const own = await stack.createApp(UNMAILED);
  const [sessions, spared] = [[await newSession(own), await newSession(own)], await newSession(app)];
  const [link, sparedLink] = [await newLink(own, newAddress()), await newLink(app, newAddress())];
  expect(ok(await stack.admin.post(`/v1/applications/${own.id}/revoke-sessions`))).toEqual({ success: true });

  for (const { id, user, refresh, browser } of sessions) {
    const answers = [await own.refresh(refresh), await browser.get(`${USERS}/me`)];
    expect(answers.map(outcome)).toEqual(['401 invalid_token', '401 invalid_token']);
    expect((await eventsOf(own, `user_id=${user.id}&type=user.session_revoked`)).map(({ data }) => data)).toEqual([
      { user_id: user.id, session_id: id, reason: 'revoked_by_server' },
    ]);
  }
  expect((await own.verify(link)).error.details).toEqual({ reason: 'retired' });
  expect([await app.refresh(spared.refresh), await app.verify(sparedLink)].map(outcome)).toEqual(['200', '200']);
  expect(outcome(await stack.admin.post('/v1/applications/app_none/revoke-sessions'))).toBe('404 not_found');
});

describe('a disabled user', () => {
  test('gets no mail and cannot sign in, and enabling them revives nothing', async () => {
    const { user, refresh } = await newSession(app);
    const before = await newLink(app, user.email);
    expect(ok(await change(user.id, { status: 'disabled' })).status).toBe('disabled');
    const id = (await app.send(user.email)).headers.get('x-magic-link-id');
    await eventually(async () => expect((await app.linkRequest(id)).delivery).toBe('suppressed'));
    const meanwhile = await newLink(app, user.email);
    expect(outcome(await app.verify(meanwhile))).toBe('401 invalid_token');

    ok(await change(user.id, { status: 'active' }));
    const answers = [await app.verify(before), await app.verify(meanwhile), await app.refresh(refresh)];
    expect(answers.map(outcome)).toEqual(Array(3).fill('401 invalid_token'));
    expect((await app.signIn(user.email)).user).toEqual(user);
  });

  test('has no session from a link that was made while the disable was under way', async () => {
    const { user } = await newSession(app);
    const answers = await queueBehindLock(stack.database, `SELECT FROM users WHERE id = '${user.id}' FOR UPDATE`, [
      () => change(user.id, { status: 'disabled' }),
      async () => app.verify(await newLink(app, user.email)),
    ]);
    expect([answers.map(outcome), await sessionsOf(user.id)]).toEqual([['200', '401 invalid_token'], []]);
  });
});

describe('a changed address', () => {
  test('is unverified until its first sign-in, and leaves the old one free', async () => {
    const { user } = await newSession(app);
    const email = newAddress();
    expect(ok(await change(user.id, { email: email.toUpperCase() }))).toMatchObject({ email, email_verified: false });
    const again = await newSession(app, email);
    expect([again.user, decodeJwt(again.access).email]).toEqual([{ ...user, email }, email]);
    expect((await newSession(app, user.email)).user.id).not.toBe(user.id);
    const [{ data }] = await eventsOf(app, `user_id=${user.id}&type=user.updated`);
    expect(data).toMatchObject({ email, previous_email: user.email, changed: ['email'] });
  });

  test('that is taken is a conflict, which changes nothing', async () => {
    const [{ user, refresh }, other] = [await newSession(app), await newSession(app)];
    const link = await newLink(app, user.email);
    expect(outcome(await change(user.id, { email: other.user.email, name: 'Jane' }))).toBe('409 conflict email');
    expect([ok(await app.refresh(refresh)).user, ok(await app.verify(link)).user]).toEqual([user, user]);
  });
});

describe('a deleted user', () => {
  async function failMailTo(email: string): Promise<void> {
    stack.relay.refuse = { at: 'rcpt', code: 550, to: email, times: 1, message: `No mailbox ${email}` };
    ok(await app.send(email));
    await eventually(async () => JSON.stringify(await eventsOf(app, 'type=magic_link.failed')).includes(email));
  }

  test('leaves no address, name or device in a dump of the database', async () => {
    const counted = await stack.createApp({ sends_per_address: 5, sends_per_ip: 5, include_code: true });
    const [first, second] = [newAddress(), newAddress()];
    const device = { client_ip: '192.0.2.199', user_agent: 'RareBrowser/1' };
    await counted.verifyCode(first, '00000000');
    await failMailTo(first);
    const { token } = await app.mailLink(first, { ...device, redirect_url: `${CALLBACK}?hint=${first}` });
    const { user } = ok(await app.verify(token, device));
    ok(await change(user.id, { email: second, name: 'Rare Name', metadata: { contact: first } }));
    await failMailTo(second);
    await newSession(app, second, device);
    await newLink(app, second);
    const personal = [first, second, 'Rare Name', ...Object.values(device)];
    const stored = async () => {
      const dump = await stack.database.dump();
      return personal.filter((text) => dump.includes(text));
    };
    expect(await stored()).toEqual(personal);

    expect(ok(await app.delete(`${USERS}/${user.id}`))).toEqual({ success: true });
    expect(await stored()).toEqual([]);
    expect((await eventsOf(app, `user_id=${user.id}`)).at(-1)).toMatchObject({ type: 'user.deleted' });
    expect(ok(await app.get('/v1/auth/magic-link/requests?limit=1'))).toMatchObject([
      { email: null, status: 'retired' },
    ]);
  });

  test('is not written back by a mail that fails afterwards', async () => {
    const { user } = await newSession(app);
    const release = stack.relay.holdAt('data');
    stack.relay.refuse = { at: 'data', code: 550, times: 1, message: `No mailbox ${user.email}` };
    const id = (await app.send(user.email)).headers.get('x-magic-link-id');
    await stack.relay.waitFor(() => stack.relay.count('rcpt', user.email) > 0);
    ok(await app.delete(`${USERS}/${user.id}`));
    release();
    await eventually(async () => (await app.linkRequest(id)).delivery !== 'queued');
    expect((await stack.database.dump()).includes(user.email)).toBe(false);
  });

  test('is erased from the links of an old address that another user has had since', async () => {
    const { user } = await newSession(app);
    ok(await app.post('/v1/auth/magic-link/generate', { email: user.email, user_agent: 'FirstOwner/1' }));
    ok(await change(user.id, { email: newAddress() }));
    const successor = await newSession(app, user.email);
    ok(await change(successor.user.id, { email: newAddress() }));
    ok(await app.delete(`${USERS}/${user.id}`));
    expect((await stack.database.dump()).includes('FirstOwner/1')).toBe(false);
  });

  test('is erased from what was sent to their old addresses after they moved, though the events of the moves are gone', async () => {
    const { user } = await newSession(app);
    const [second, third] = [newAddress(), newAddress()];
    for (const email of [second, third]) ok(await change(user.id, { email }));
    await stack.database.query('DELETE FROM events WHERE user_id = $1', [user.id]);
    const device = { client_ip: '192.0.2.198', user_agent: 'AfterTheMove/1' };
    await app.mailLink(user.email, device);
    await failMailTo(second);
    ok(await app.delete(`${USERS}/${user.id}`));
    const dump = await stack.database.dump();
    expect([user.email, second, third, ...Object.values(device)].filter((text) => dump.includes(text))).toEqual([]);
  });

  test("leaves the links of an old address that is now someone else's", async () => {
    const { user } = await newSession(app);
    ok(await change(user.id, { email: newAddress() }));
    const successor = await newSession(app, user.email);
    const link = await newLink(app, user.email);
    ok(await app.delete(`${USERS}/${user.id}`));
    expect(ok(await app.get(`/v1/auth/magic-link/requests?email=${user.email}`))).toHaveLength(2);
    expect(ok(await app.verify(link)).user).toEqual(successor.user);
  });

  test('is not found, and their address signs up afresh', async () => {
    const { user } = await newSession(app);
    const path = `${USERS}/${user.id}`;
    const deletes = await Promise.all([app.delete(path), app.delete(path)]);
    expect(deletes.map(outcome).sort()).toEqual(['200', '404 not_found']);
    const answers = [await app.get(path), await app.patch(path, {}), await app.get(`${path}/sessions`)];
    expect(answers.map(outcome)).toEqual(Array(3).fill('404 not_found'));
    expect((await app.signIn(user.email)).is_new_user).toBe(true);
  });
});

describe('events', () => {
  test("tell a user's story in order, and can be filtered", async () => {
    const own = await stack.createApp(UNMAILED);
    const { id, user, refresh } = await newSession(own, undefined, { client_ip: '192.0.2.1', user_agent: 'Firefox' });
    ok(await own.post('/v1/auth/sessions/revoke', { refresh_token: refresh }));
    const other = ok(await own.post(USERS, { email: newAddress() }));
    const who = { user_id: user.id, email: user.email };
    const how = { method: 'link', is_new_user: true, client_ip: '192.0.2.1', user_agent: 'Firefox' };
    const events = await eventsOf(own);
    expect(events.map(({ type, data }) => [type, data])).toEqual([
      ['user.created', who],
      ['user.login', { ...who, ...how, session_id: id }],
      ['user.logout', { user_id: user.id, session_id: id }],
      ['user.created', { user_id: other.id, email: other.email }],
    ]);
    expect(await eventsOf(own, `user_id=${user.id}`)).toEqual(events.slice(0, 3));
    expect(await eventsOf(own, 'type=user.created')).toEqual([events[0], events[3]]);
    expect(await eventsOf(app, `user_id=${user.id}`)).toEqual([]);
    expect(outcome(await own.get('/v1/auth/events?type=login'))).toBe('400 validation_error type');
    expect(outcome(await own.get('/v1/auth/events?user_id=%00'))).toBe('400 validation_error user_id');
  });

  test('are written in the commit that causes them: if the event cannot be, nothing changes', async () => {
    const own = await stack.createApp(UNMAILED);
    const { user, refresh } = await newSession(own);
    const [link, path] = [await newLink(own, user.email), `${USERS}/${user.id}`];
    const state = () => Promise.all([USERS, `${path}/sessions`].map(async (list) => ok(await own.get(list))));
    const before = await state();
    await stack.database.query(
      `ALTER TABLE events ADD CONSTRAINT fails CHECK (application_id <> '${own.id}') NOT VALID`,
    );
    const answers = [
      await own.verify(link),
      await own.post(USERS, { email: newAddress() }),
      await own.patch(path, { status: 'disabled' }),
      await own.post('/v1/auth/sessions/revoke', { refresh_token: refresh }),
      await own.delete(`${path}/sessions`),
      await own.delete(path),
    ];
    await stack.database.query('ALTER TABLE events DROP CONSTRAINT fails');
    expect(answers.map(outcome)).toEqual(Array(6).fill('500 internal_error'));
    expect(await state()).toEqual(before);
    expect(outcome(await own.verify(link))).toBe('200');
  });
});
