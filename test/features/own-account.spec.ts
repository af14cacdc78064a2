import { eventsOf, introspect, newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { type Answer, ok } from '../support/http.js';
import { type Stack, startStack } from '../support/stack.js';
import type { TestApp } from '../support/test-app.js';

const ORIGIN = 'https://app.example.com';
const [ME, SESSIONS] = [`${USERS}/me`, '/v1/auth/sessions'];

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  app = await stack.createApp({ ...UNMAILED, allowed_origins: [ORIGIN] });
});

describe('own sessions', () => {
  test('are listed newest first with their device, without ended ones or those of others', async () => {
    const laptop = await newSession(app, undefined, { client_ip: '192.0.2.7:443', user_agent: 'Firefox' });
    const [phone, lapsed] = [await newSession(app, laptop.user.email), await newSession(app, laptop.user.email)];
    await newSession(app);
    await stack.database.query(`UPDATE sessions SET expires_at = now() - interval '1 s' WHERE id = $1`, [lapsed.id]);
    const times = { created_at: expect.any(String), last_used_at: expect.any(String), expires_at: expect.any(String) };
    expect(ok(await laptop.browser.get(SESSIONS))).toEqual([
      { id: phone.id, current: false, client_ip: null, user_agent: null, ...times },
      { id: laptop.id, current: true, client_ip: '192.0.2.7', user_agent: 'Firefox', ...times },
    ]);
    expect(ok(await app.get(`${USERS}/${laptop.user.id}/sessions`))).toMatchObject([
      { id: phone.id, current: false },
      { id: laptop.id, current: false },
    ]);
  });

  test('a refresh moves last_used_at', async () => {
    const { id, refresh, browser } = await newSession(app);
    await stack.database.query(`UPDATE sessions SET refreshed_at = '2020-01-01Z' WHERE id = $1`, [id]);
    expect(ok(await browser.get(SESSIONS))[0].last_used_at).toBe('2020-01-01T00:00:00Z');
    ok(await app.refresh(refresh));
    const [{ created_at, last_used_at }] = ok(await browser.get(SESSIONS));
    expect(last_used_at >= created_at).toBe(true);
  });

  test("a user ends one of their own, and never another user's", async () => {
    const laptop = await newSession(app);
    const [phone, stranger] = [await newSession(app, laptop.user.email), await newSession(app)];
    const end = async ({ id }) => outcome(await laptop.browser.delete(`${SESSIONS}/${id}`));
    expect([await end(stranger), await end(phone), await end(phone)]).toEqual([
      '404 not_found',
      '200',
      '404 not_found',
    ]);
    expect([await end(laptop), await end(laptop)]).toEqual(['200', '401 invalid_token']);
    expect(outcome(await app.refresh(phone.refresh))).toBe('401 invalid_token');
    expect((await introspect(app, stranger.access)).active).toBe(true);
    expect((await eventsOf(app, `user_id=${laptop.user.id}`)).slice(-2)).toMatchObject([
      { type: 'user.session_revoked', data: { session_id: phone.id, reason: 'revoked_by_user' } },
      { type: 'user.logout', data: { session_id: laptop.id } },
    ]);
  });

  test("revoke-all ends every one of them and retires live links, and nobody else's", async () => {
    const laptop = await newSession(app);
    const [phone, stranger] = [await newSession(app, laptop.user.email), await newSession(app)];
    const link = await newLink(app, laptop.user.email);
    expect(ok(await laptop.browser.post(`${SESSIONS}/revoke-all`))).toEqual({ success: true });
    const active = [laptop, phone, stranger].map(async ({ access }) => (await introspect(app, access)).active);
    expect(await Promise.all(active)).toEqual([false, false, true]);
    expect((await app.verify(link)).error.details).toEqual({ reason: 'retired' });
  });
});

describe('own profile', () => {
  test('has the five public fields, and its name can be set and cleared', async () => {
    const { user, browser } = await newSession(app);
    ok(await app.patch(`${USERS}/${user.id}`, { metadata: { internal: true } }));
    expect(ok(await browser.get(ME))).toEqual(user);
    expect(ok(await browser.patch(ME, { name: 'Zoë 山田' }))).toEqual({ ...user, name: 'Zoë 山田' });
    expect(ok(await browser.patch(ME, {})).name).toBe('Zoë 山田');
    expect(ok(await browser.patch(ME, { name: null }))).toEqual(user);
  });

  test.each([
    ['claims', { role: 'admin' }],
    ['metadata', {}],
    ['email', 'boss@example.com'],
    ['status', 'active'],
    ['email_verified', true],
    ['name', 'a\0b'],
    ['name', 'x'.repeat(256)],
  ])('refuses a change of %s that is not theirs to make, or cannot be stored (%#)', async (field, value) => {
    const { browser } = await newSession(app);
    expect(outcome(await browser.patch(ME, { [field]: value }))).toBe(`400 validation_error ${field}`);
  });
});

describe('CORS', () => {
  const cors = ({ headers }: Answer) =>
    Object.fromEntries([...headers].filter(([name]) => /^access-control/.test(name)));
  const preflight = (path: string, method: string, headers = 'authorization,x-application-key,content-type') =>
    stack.anonymous.call('OPTIONS', path, undefined, {
      origin: ORIGIN,
      'access-control-request-method': method,
      'access-control-request-headers': headers,
    });

  test.each([
    ['GET', ME],
    ['PATCH', ME],
    ['GET', `${SESSIONS}?limit=5`],
    ['DELETE', `${SESSIONS}/ses_1`],
    ['POST', `${SESSIONS}/revoke-all`],
  ])('the preflight of %s %s passes without credentials', async (method, path) => {
    const answer = await preflight(path, method);
    expect([answer.status, cors(answer)]).toEqual([
      204,
      {
        'access-control-allow-origin': ORIGIN,
        'access-control-allow-methods': expect.stringContaining(method),
        'access-control-allow-headers': 'authorization, content-type, x-application-key',
        'access-control-max-age': '7200',
      },
    ]);
  });

  test("a preflight lets a tracing header through, and never the application's secret", async () => {
    const allowed = cors(await preflight(ME, 'GET', 'traceparent, X-Application-Secret'))[
      'access-control-allow-headers'
    ];
    expect(allowed).toBe('authorization, content-type, x-application-key, traceparent');
  });

  test('an allowed origin can read answers, refusals too', async () => {
    const { browser } = await newSession(app);
    const answers = [
      await browser.call('GET', ME, undefined, { origin: ORIGIN }),
      await browser.call('PATCH', ME, '{', { origin: ORIGIN }),
      await browser.call('DELETE', `${SESSIONS}/no-such`, undefined, { origin: ORIGIN }),
      await app.as('wrong').call('GET', ME, undefined, { origin: ORIGIN }),
    ];
    expect(answers.map((answer) => [answer.status, cors(answer)['access-control-allow-origin']])).toEqual(
      [200, 400, 404, 401].map((status) => [status, ORIGIN]),
    );
    expect(answers[0].headers.get('vary')).toBe('Origin');
  });

  test('no other origin can, nor one that only another application allows', async () => {
    await stack.createApp({ allowed_origins: ['https://other.example.com'] });
    const { browser } = await newSession(app);
    const near = [`${ORIGIN}.example.net`, `${ORIGIN}:8443`, 'http://app.example.com', 'null'];
    for (const origin of ['https://other.example.com', ...near]) {
      expect(cors(await browser.call('GET', ME, undefined, { origin }))).toEqual({});
    }
  });
});
