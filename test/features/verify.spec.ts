import { type Answer, ok } from '../support/http.js';
import { atOnce, expireLink, generateLink, LINKS, PKCE, refusedField, tally } from '../support/link-steps.js';
import { holdLock } from '../support/locks.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

const createApp = (settings = {}) => stack.createApp({ allow_generate: true, ...settings });
const pod = (index: number) => app.on(stack.apis[index % 2]);

beforeAll(async () => {
  stack = await startStack({ apis: 2 });
  app = await createApp({ include_code: true });
});

/** A 401 that gives no reason. */
function expectBlandRefusal({ status, error }, message = /./) {
  expect([status, error]).toEqual([401, { code: 'invalid_token', message: expect.stringMatching(message) }]);
}

describe('a token', () => {
  test.each([undefined, null, '', ' \n', 7, true, ['mlk_a'], {}])('%j is a validation_error', async (token) => {
    expect(refusedField(await app.verify(token))).toBe('token');
  });

  test('any other bad one is invalid_token, with no reason, and spends nothing', async () => {
    const { token, url, id } = await generateLink(app);
    for (const bad of ['x', '\0', '\ud800', 'a'.repeat(60_000), token.slice(0, -1), token.toUpperCase(), url, id]) {
      expectBlandRefusal(await app.verify(bad));
    }
    expect((await app.verify(` \t${token}\r\n`)).status).toBe(200);
  });

  test("another application's keys neither spend it nor learn its fate", async () => {
    const other = await createApp();
    const { token, email } = await generateLink(app);
    const theirs = await generateLink(other, email);
    const unknown = (await other.verify('mlk_none')).error;
    expect((await other.verify(token)).error).toEqual(unknown);
    const mine = ok(await app.verify(token));
    expect((await other.verify(token)).error).toEqual(unknown);
    const { user, is_new_user } = ok(await other.verify(theirs.token));
    expect([user.id === mine.user.id, is_new_user]).toEqual([false, true]);
  });

  test('one that has expired says so, and makes no user', async () => {
    const { id, token, email } = await generateLink(app);
    await expireLink(stack.database, id);
    expect((await app.verify(token)).error).toMatchObject({ code: 'invalid_token', details: { reason: 'expired' } });
    expect(ok(await app.get(`/v1/auth/users?email=${email}`))).toEqual([]);
  });

  test('using it leaves alone the links of a +tag, and those sent afterwards', async () => {
    const [plain, tagged] = [await generateLink(app, 'a@example.com'), await generateLink(app, 'a+1@example.com')];
    ok(await app.verify(plain.token));
    expect(ok(await app.verify(tagged.token)).is_new_user).toBe(true);
    expect(ok(await app.verify((await generateLink(app, plain.email)).token)).is_new_user).toBe(false);
  });
});

describe('verify checks again', () => {
  test('that the user is not disabled', async () => {
    const { id, email } = ok(await app.post('/v1/auth/users', { email: newAddress() }));
    ok(await app.patch(`/v1/auth/users/${id}`, { status: 'disabled' }));
    expectBlandRefusal(await app.verify((await generateLink(app, email)).token), /disabled/);
    expect(ok(await app.get(`/v1/auth/users/${id}/sessions`))).toEqual([]);
  });

  test.each([{ allow_signup: false }, { allowed_email_domains: ['example.org'] }])(
    'that a new address may still sign up, and asks no existing user: %j',
    async (change) => {
      const own = await createApp();
      const { user } = await own.signIn();
      const [known, stranger] = [await own.mailLink(user.email), await own.mailLink()];
      ok(await stack.admin.patch(`/v1/applications/${own.id}`, change));
      expectBlandRefusal(await own.verify(stranger.token), /sign up/);
      expect(ok(await own.verify(known.token)).user.id).toBe(user.id);
    },
  );
});

describe('PKCE, with the example of RFC 7636', () => {
  const bound = { code_challenge: PKCE.challenge, code_challenge_method: 'S256' };

  test('a bound link works only with its verifier, and refusals do not spend it', async () => {
    const { token } = await app.mailLink(newAddress(), bound);
    for (const code_verifier of [undefined, '', PKCE.challenge, `${PKCE.verifier}x`, '\0']) {
      expectBlandRefusal(await app.verify(token, { code_verifier }), /code_verifier/);
    }
    expect((await app.verify(token, { code_verifier: PKCE.verifier })).status).toBe(200);
  });

  test('its code is bound too', async () => {
    const { email, code } = await app.mailLink(newAddress(), { code_challenge: PKCE.challenge });
    expectBlandRefusal(await app.verifyCode(email, code));
    expect((await app.verifyCode(email, code, { code_verifier: PKCE.verifier })).status).toBe(200);
  });

  test('a verifier for an unbound link is refused, and does not spend it', async () => {
    const { token } = await generateLink(app);
    expectBlandRefusal(await app.verify(token, { code_verifier: PKCE.verifier }), /without a code_challenge/);
    expect((await app.verify(token)).status).toBe(200);
  });

  test('a method without a challenge is refused rather than left unbound', async () => {
    expect(refusedField(await app.send(newAddress(), { code_challenge_method: 'S256' }))).toBe('code_challenge');
  });
});

test("the session has verify's device, else send's, and an agent is cut rather than refused", async () => {
  const sessionAfter = async (device) => {
    const { token } = await generateLink(app, newAddress(), { client_ip: '192.0.2.1:80', user_agent: 'Phone' });
    const { user } = ok(await app.verify(token, device));
    return ok(await app.get(`/v1/auth/users/${user.id}/sessions`))[0];
  };
  expect(await sessionAfter({ client_ip: 'unknown' })).toMatchObject({ client_ip: '192.0.2.1', user_agent: 'Phone' });
  expect(await sessionAfter({ client_ip: '::ffff:192.0.2.9', user_agent: 'a\0'.repeat(600) })).toMatchObject({
    client_ip: '192.0.2.9',
    user_agent: 'a'.repeat(512),
  });
});

describe('on two processes at once', () => {
  /** Holds the address's links until two statements wait for them, so that the race is run on any machine. */
  async function collide(email: string, count: number, verify: (index: number) => Promise<Answer>) {
    const lock = await holdLock(stack.database, `SELECT FROM link_requests WHERE email = '${email}' FOR UPDATE`);
    const answers = atOnce(count, verify);
    await lock.untilWaiting(2).finally(lock.release);
    return answers;
  }

  async function expectOneSignIn(email: string) {
    const users = ok(await app.get(`/v1/auth/users?email=${email}`));
    expect(users).toHaveLength(1);
    expect(ok(await app.get(`/v1/auth/users/${users[0].id}/sessions`))).toHaveLength(1);
    const events = ok(await app.get(`/v1/auth/events?user_id=${users[0].id}`));
    expect(events.map(({ type }) => type).sort()).toEqual(['user.created', 'user.login']);
  }

  test('32 verifies of one token give one 200', async () => {
    for (let round = 0; round < 3; round++) {
      const { token, email } = await generateLink(app);
      const answers = await collide(email, 32, (index) => pod(index).verify(token));
      expect(tally(answers)).toEqual({ 200: 1, 401: 31 });
      expect(answers.filter(({ error }) => error?.details?.reason === 'used')).toHaveLength(31);
      await expectOneSignIn(email);
    }
  });

  test('three links to one address give one user, one session and no 500', async () => {
    for (let round = 0; round < 3; round++) {
      const email = newAddress();
      const links = await atOnce(3, () => generateLink(app, email));
      const answers = await collide(email, 3, (index) => pod(index).verify(links[index].token));
      expect(answers.map(({ error }) => error?.details?.reason ?? 'in').sort()).toEqual(['in', 'retired', 'retired']);
      await expectOneSignIn(email);
    }
  });

  test('a verify and a retiring of one link never both succeed', async () => {
    await atOnce(20, async () => {
      const { id, token } = await generateLink(app);
      const answers = await Promise.all([pod(0).verify(token), pod(1).delete(`${LINKS}/requests/${id}`)]);
      expect(['200,409', '401,200']).toContain(answers.map(({ status }) => status).join());
    });
  });
});

describe('requests that share a commit', () => {
  /** No input that passes the checks is known to upset PostgreSQL, so the test makes one. */
  const upsetBy = (table: string) =>
    stack.database.query(`ALTER TABLE ${table} ADD CHECK (user_agent <> 'upsets ${table}')`);
  const isBad = (index: number) => index === 5 || index === 10;
  const expected = Array.from({ length: 12 }, (_, index) => (isBad(index) ? 500 : 200));

  test('a send that PostgreSQL refuses fails alone, and its neighbours are counted once', async () => {
    await upsetBy('link_requests');
    const counted = await createApp({ sends_per_ip: 100 });
    const send = (user_agent) => counted.send(newAddress(), { client_ip: '192.0.2.1', user_agent });
    const answers = await atOnce(12, (index) => send(isBad(index) ? 'upsets link_requests' : 'fine'));
    expect(answers.map(({ status }) => status)).toEqual(expected);
    expect(ok(await counted.get(`${LINKS}/requests`))).toHaveLength(10);
    expect((await send('fine')).headers.get('x-ratelimit-remaining')).toBe('89');
    expect(answers[5].error).toEqual({ code: 'internal_error', message: expect.not.stringMatching(/constraint/) });
    await stack.apis[0].waitFor(new RegExp(`${answers[5].body.meta.request_id}.*check constraint`));
  });

  test('so does a verify, whose link is not spent, and each neighbour gets its own user', async () => {
    await upsetBy('sessions');
    const links = await atOnce(12, () => generateLink(app));
    const answers = await atOnce(12, (index) =>
      app.verify(links[index].token, { user_agent: isBad(index) ? 'upsets sessions' : 'fine' }),
    );
    expect(answers.map(({ status }) => status)).toEqual(expected);
    expect(answers.map(({ data }) => data?.user.email)).toEqual(
      links.map(({ email }, index) => (isBad(index) ? undefined : email)),
    );
    expect((await app.verify(links[5].token)).status).toBe(200);
  });

  test('wrong tries do not take the place of the right one', async () => {
    const { token } = await generateLink(app);
    const answers = await atOnce(20, (index) => app.verify(token, index === 12 ? {} : { code_verifier: 'wrong' }));
    expect([tally(answers), answers[12].status]).toEqual([{ 200: 1, 401: 19 }, 200]);
  });
});
