import { ok } from '../support/http.js';
import { LINKS, refusedField, requestLink, settledRequest } from '../support/link-steps.js';
import { lockTables } from '../support/locks.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, newAddress, readMail, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack();
  const redirect_uris = ['https://*.preview.example.com/cb', CALLBACK, 'http://localhost/cb'];
  app = await stack.createApp({ redirect_uris });
});

test('a backend needs nothing but fetch', async () => {
  const call = (route, body) =>
    fetch(`${stack.url}/v1/auth/magic-link/${route}`, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        'X-Application-Key': app.created.public_key,
        'X-Application-Secret': app.created.secret_key,
      },
      body: JSON.stringify(body),
    });
  const email = newAddress();
  const sent = await call('send', { email, redirect_url: CALLBACK });
  expect([sent.status, await sent.text()]).toEqual([200, '{"data":{"success":true,"message":"Magic link sent"}}']);
  expect(sent.headers.get('X-Magic-Link-Id')).toMatch(/^mlr_[a-z0-9]+$/);

  const token = new URL(readMail(await stack.relay.waitForMail(email)).link).searchParams.get('token');
  expect(token).toMatch(/^mlk_[a-z0-9]{32,}$/);
  const verified = await call('verify', { token });
  expect([verified.status, await verified.json()]).toEqual([
    200,
    {
      data: {
        user: {
          id: expect.stringMatching(/^usr_/),
          email,
          name: null,
          email_verified: true,
          created_at: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/),
        },
        tokens: {
          access_token: expect.stringMatching(/^eyJ/),
          refresh_token: expect.stringMatching(/^zrt_/),
          expires_in: 3600,
          token_type: 'Bearer',
        },
        is_new_user: true,
      },
    },
  ]);
  const again = await call('verify', { token });
  expect([again.status, (await again.json()).error.code]).toEqual([401, 'invalid_token']);
});

describe('send cannot tell who has an account', () => {
  test('known, unknown, disabled and barred addresses get the same answers, and only two of them mail', async () => {
    const choosy = await stack.createApp({ allowed_email_domains: ['example.com'], sends_per_address: 1 });
    const addresses = [newAddress('example.org'), newAddress(), newAddress(), newAddress('sub.example.com')];
    const [known, , disabled] = addresses;
    ok(await choosy.post('/v1/auth/users', { email: known }));
    const { id } = ok(await choosy.post('/v1/auth/users', { email: disabled }));
    ok(await choosy.patch(`/v1/auth/users/${id}`, { status: 'disabled' }));

    const [looks, deliveries] = [[], []];
    for (const email of addresses) {
      const answers = [await choosy.send(email), await choosy.send(email)];
      looks.push(
        answers.map(({ status, headers, data, error }) => ({
          status,
          body: data ?? error.message.replace(/\d+/, 'N'),
          headers: [...headers.keys()],
          left: [headers.get('x-ratelimit-limit'), headers.get('x-ratelimit-remaining')],
        })),
      );
      deliveries.push((await settledRequest(choosy, answers[0].headers.get('x-magic-link-id'))).delivery);
    }
    expect(looks[0].map(({ status }) => status)).toEqual([200, 429]);
    expect(looks).toEqual(addresses.map(() => looks[0]));
    expect(deliveries).toEqual(['sent', 'sent', 'suppressed', 'suppressed']);
    expect(addresses.map((email) => stack.relay.count('rcpt', email))).toEqual([1, 1, 0, 0]);
  });

  test('with sign-up off, only users are mailed', async () => {
    const closed = await stack.createApp({ allow_signup: false });
    const { email } = ok(await closed.post('/v1/auth/users', { email: newAddress() }));
    expect(await closed.signIn(email)).toMatchObject({ is_new_user: false, user: { email_verified: true } });
    expect(await settledRequest(closed, await requestLink(closed))).toMatchObject({
      delivery: 'suppressed',
      attempts: 0,
    });
  });

  test('it answers while the users table is locked against every reader', async () => {
    const throttled = await stack.createApp({ sends_per_address: 5, sends_per_ip: 60 });
    const lock = await lockTables(stack.database, 'users');
    const answer = await throttled.send(newAddress(), { client_ip: '192.0.2.1' }).finally(lock.release);
    expect(answer.status).toBe(200);
  });
});

describe('addresses', () => {
  test.each([
    ['Jane@Example.COM', 'jane@example.com'],
    ['o’neil@example.com', "o'neil@example.com"],
    ['\u200f pasted@example.com\u00a0\n', 'pasted@example.com'],
    ['İpek@example.com', 'ipek@example.com'],
    ['zoe\u0308@example.com', 'zoë@example.com'],
    ['anna@Bücher.example', 'anna@xn--bcher-kva.example'],
    ['用户@例子.example', '用户@xn--fsqu00a.example'],
    ['First.Last+Tag@example.com', 'first.last+tag@example.com'],
  ])('%j is mailed to %s, and is that user', async (typed, email) => {
    const first = await app.signIn(email);
    const { mail, token } = await app.mailLink(typed);
    expect([mail.to, first.user.email]).toEqual([email, email]);
    expect(ok(await app.verify(token))).toMatchObject({ user: { id: first.user.id }, is_new_user: false });
  });

  test.each([
    ['a@example.com, b@example.com', /list/],
    ['Jane <jane@example.com>', /display name/],
    ['jane@example.com\r\nBcc: b@example.com', /control character/],
    ['"jane"@example.com', /quot/],
    ['=?utf-8?q?a?=@example.com', /encoded word/],
    ['jane%example.org@example.com', /%/],
    ['jane.@example.com', /dot/],
    ['ja\u200bne@example.com', /invisible/],
    ['jane@[192.0.2.1]', /domain|literal/],
    ['jane@example', /domain/],
    ['jane@example.com/x.example.org', /domain/],
    [`${'é'.repeat(33)}@example.com`, /64 octets/],
  ])('%j is refused with its cause', async (email, cause) => {
    const answer = await app.send(email);
    expect([refusedField(answer), answer.error.message]).toEqual(['email', expect.stringMatching(cause)]);
  });
});

describe('redirects', () => {
  const long = `${CALLBACK}?s=`.padEnd(2000, 'a=.%3D');

  test.each([
    [undefined, `${CALLBACK}?token=T`],
    [`${CALLBACK}?s=a%2Bb#top`, `${CALLBACK}?s=a%2Bb&token=T#top`],
    [`${CALLBACK}?z=1&a='$&'&copy=é b`, `${CALLBACK}?z=1&a='$&'&copy=%C3%A9%20b&token=T`],
    [`${CALLBACK}#/route?token=x`, `${CALLBACK}?token=T#/route?token=x`],
    ['HTTPS://App.Example.com:443/x/../cb', `${CALLBACK}?token=T`],
    ['https://pr-7.preview.example.com/cb', 'https://pr-7.preview.example.com/cb?token=T'],
    ['http://localhost:5173/cb', 'http://localhost:5173/cb?token=T'],
    [long, `${long}&token=T`],
  ])('the link arrives whole, in text and HTML (%#)', async (redirect_url, expected) => {
    const { mail } = await app.mailLink(newAddress(), { redirect_url });
    const link = expected.replace('token=T', `token=${/mlk_\w+/.exec(mail.text)[0]}`);
    expect(mail.text.split('\n')).toContain(link);
    const targets = [...mail.html.matchAll(/href="(http[^"]*)"/g)].map(([, href]) =>
      href.replace(/&#(x27|39);/g, "'").replaceAll('&amp;', '&'),
    );
    expect(new Set(targets)).toEqual(new Set([link]));
    expect(mail.raw.split('\r\n').filter((line) => line.length > 998)).toEqual([]);
  });

  test.each([
    'https://other.example/cb',
    `${CALLBACK}/more`,
    'http://app.example.com/cb',
    'https://app.example.com:8443/cb',
    'https://a.b.preview.example.com/cb',
    '/cb',
    ' ',
    'https://user@app.example.com/cb',
    'https://app.example.com\\cb',
    `${CALLBACK}?a=\n`,
    `${CALLBACK}?%74oken=1`,
    `${CALLBACK}?s=`.padEnd(2049, 'a'),
  ])('one that is not allowed is refused, and not swapped for the default (%#)', async (redirect_url) => {
    const email = newAddress();
    expect(refusedField(await app.send(email, { redirect_url }))).toBe('redirect_url');
    expect(ok(await app.get(`${LINKS}/requests?email=${email}`))).toEqual([]);
  });

  test('allow_any_redirect skips the list and no other check', async () => {
    const open = await stack.createApp({ allow_any_redirect: true });
    const { link, token } = await open.mailLink(newAddress(), { redirect_url: 'https://other.example/x' });
    expect(link).toBe(`https://other.example/x?token=${token}`);
    for (const redirect_url of ['javascript:alert(1)', 'file:///x', 'https://a@other.example', `${CALLBACK}?token=`]) {
      expect(refusedField(await open.send(newAddress(), { redirect_url }))).toBe('redirect_url');
    }
  });
});
