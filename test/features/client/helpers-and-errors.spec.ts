import { inspect } from 'node:util';
import { Webhook } from 'standardwebhooks';
import { freePort } from '../../../apps/cli/src/dev/free-port.js';
import {
  accessTokenVerifier,
  createPkce,
  Latchkey,
  LatchkeyError,
  pkceChallenge,
  verifyWebhook,
} from '../../../libs/client/src/index.js';
import { eventually } from '../../support/eventually.js';
import { ok } from '../../support/http.js';
import { startSite } from '../../support/site.js';
import { PUBLIC_URL, type Stack, startStack } from '../../support/stack.js';
import { newAddress, type TestApp } from '../../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ settings: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
  app = await stack.createApp({ sends_per_address: 1 });
});

const client = (more = {}) =>
  new Latchkey({ url: stack.url, key: app.created.public_key, secret: app.created.secret_key, ...more });
const failureOf = (call) => call.then(() => 'it succeeded').catch((error) => error);
const closedUrl = async () => `http://127.0.0.1:${await freePort()}`;

describe('errors', () => {
  test("a refusal carries the API's code, cause and request id", async () => {
    const error = await failureOf(client().send({ email: 'jane' }));
    expect(error).toBeInstanceOf(LatchkeyError);
    expect(error).toMatchObject({
      code: 'validation_error',
      status: 400,
      message: expect.stringContaining('email'),
      details: { field: 'email' },
      requestId: expect.stringMatching(/^req_/),
      outcomeUnknown: false,
    });
  });

  test('a throttled send says how long to wait', async () => {
    const email = newAddress();
    await client().send({ email });
    const { code, details } = await failureOf(client().send({ email }));
    expect([code, details.retry_after > 800]).toEqual(['rate_limit_exceeded', true]);
  });

  test('a verify whose answer is lost is not repeated, and its outcome is called unknown', async () => {
    const { id, token } = await app.mailLink();
    const proxy = await startSite(({ url, body }, response) => app.post(url, body).then(() => response.destroy()));
    const error = await failureOf(client({ url: proxy.url }).verify({ token }));
    expect(error).toMatchObject({ code: 'network_error', status: undefined, outcomeUnknown: true });
    expect([proxy.visits.length, (await app.linkRequest(id)).status]).toEqual([1, 'used']);
  });

  test.each([
    ['never begins', () => undefined],
    ['never ends', (_visit, response) => response.write('{"data":')],
  ])('an answer that %s is a time-out', async (_case, answer) => {
    const { url } = await startSite(answer);
    const error = await failureOf(client({ url, timeoutMs: 300 }).verify({ token: 'mlk_1' }));
    expect(error).toMatchObject({ code: 'timeout', outcomeUnknown: true });
  });

  test.each([
    [502, '<h1>Bad Gateway</h1>'],
    [200, '<h1>Welcome</h1>'],
    [200, 'null'],
    [404, '{"error":"no route"}'],
    [307, ''],
  ])("%i %s is not taken for Latchkey's, nor followed", async (status, body) => {
    const site = await startSite((_visit, response) => response.writeHead(status, { location: '/next' }).end(body));
    const error = await failureOf(client({ url: site.url }).send({ email: newAddress() }));
    expect([error.code, error.status, site.visits.length]).toEqual(['unexpected_answer', status, 1]);
  });

  test('neither a client nor its error prints the secret or a token', async () => {
    const unreachable = client({ url: await closedUrl() });
    const error = await failureOf(unreachable.verify({ token: 'mlk_1' }));
    expect(error.code).toBe('network_error');
    expect(inspect([error, unreachable], { depth: null })).not.toMatch(/za_sec_|mlk_/);
  });

  test.each([
    [{ url: undefined }, /^url must be/],
    [{ url: 'localhost:3000' }, /^url must be/],
    [{ key: undefined }, /^key is missing/],
    [{ secret: 'za_sec_1\n2' }, /^secret is missing, or holds a character that no header can$/],
  ])('the setting %j is refused by name', (given, message) => expect(() => client(given)).toThrow(message));

  test('an id cannot lead a call to another route', async () => {
    for (const id of ['', '..', undefined]) await expect(client().getUser(id)).rejects.toThrow('id must be an id');
    await expect(client().getUser('../events')).rejects.toMatchObject({ code: 'not_found' });
  });
});

describe('access tokens', () => {
  const verifier = (more = {}) =>
    accessTokenVerifier({ url: stack.url, publicUrl: PUBLIC_URL, applicationId: app.id, ...more });

  test('a good token gives its claims, and the keys are fetched once', async () => {
    const { user, tokens } = await app.signIn();
    let fetches = 0;
    const verify = verifier({ fetch: (url, init) => (fetches++, fetch(url, init)) });
    await verify(tokens.access_token);
    expect(await verify(tokens.access_token)).toMatchObject({ sub: user.id, email: user.email, aud: app.id });
    expect(fetches).toBe(1);
  });

  test("a token that is altered, unsigned, another application's or another issuer's is invalid", async () => {
    const own = (await app.signIn()).tokens.access_token;
    const others = (await (await stack.createApp()).signIn()).tokens.access_token;
    const [header, claims] = own.split('.');
    const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`;
    const tokens = [others, `${header}.${claims}.${others.split('.')[2]}`, unsigned, 'nonsense', undefined];
    for (const token of tokens) expect((await failureOf(verifier()(token))).code).toBe('invalid_token');
    expect((await failureOf(verifier({ publicUrl: stack.url })(own))).message).toContain('"iss"');
  });

  test('an expired token says so', async () => {
    const { user, tokens } = await app.signIn();
    // No access token outlives its session.
    await stack.database.query(`UPDATE sessions SET expires_at = now() + interval '5 s' WHERE user_id = $1`, [user.id]);
    const { access_token } = ok(await app.refresh(tokens.refresh_token)).tokens;
    const verify = verifier();
    await eventually(() =>
      expect(verify(access_token)).rejects.toMatchObject({ code: 'invalid_token', details: { reason: 'expired' } }),
    );
  });

  test("after a revoking rotation the new key's tokens are soon accepted, and then the old key's are not", async () => {
    const rotated = await stack.createApp();
    const verify = verifier({ applicationId: rotated.id });
    const { user, tokens } = await rotated.signIn();
    await verify(tokens.access_token);
    ok(await stack.admin.post(`/v1/applications/${rotated.id}/rotate-signing-key`, { revoke: true }));
    const fresh = ok(await rotated.refresh(tokens.refresh_token)).tokens.access_token;
    expect((await eventually(() => verify(fresh), 15_000)).sub).toBe(user.id);
    expect((await failureOf(verify(tokens.access_token))).code).toBe('invalid_token');
  });

  test.each([
    ['answers', 'invalid_token', async () => stack.url],
    ['is down', 'network_error', () => closedUrl()],
  ])('made-up key ids cause at most one fetch in 2 s while the server %s', async (_, code, url) => {
    const [, claims, signature] = (await app.signIn()).tokens.access_token.split('.');
    const madeUp = (kid: string) =>
      [Buffer.from(JSON.stringify({ alg: 'ES256', kid })).toString('base64url'), claims, signature].join('.');
    const fetchedAt = [];
    const verify = verifier({
      url: await url(),
      fetch: (to, init) => (fetchedAt.push(performance.now()), fetch(to, init)),
    });
    await eventually(async () => {
      const flood = Array.from({ length: 20 }, () => failureOf(verify(madeUp(`key_${Math.random()}`))));
      return (await Promise.all(flood)).every((failure) => failure.code === code) && fetchedAt.length > 1;
    });
    expect(fetchedAt[1] - fetchedAt[0]).toBeGreaterThanOrEqual(2000);
  });

  test('keys that cannot be fetched are not blamed on the token', async () => {
    const { tokens } = await app.signIn();
    expect((await failureOf(verifier({ url: await closedUrl() })(tokens.access_token))).code).toBe('network_error');
  });
});

describe('PKCE', () => {
  test("the challenge of RFC 7636's verifier is the RFC's", async () => {
    expect(await pkceChallenge('dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk')).toBe(
      'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM',
    );
  });

  test('a link that is bound to a challenge takes its verifier and no other', async () => {
    const [{ code_challenge, code_verifier }, other] = [await createPkce(), await createPkce()];
    const { token, email } = await app.mailLink(newAddress(), { code_challenge });
    expect((await failureOf(client().verify({ token, code_verifier: other.code_verifier }))).code).toBe(
      'invalid_token',
    );
    expect((await client().verify({ token, code_verifier })).user.email).toBe(email);
  });
});

describe('webhooks', () => {
  let delivery;

  beforeAll(async () => {
    const [own, site] = [await stack.createApp(), await startSite()];
    const { secret } = ok(await stack.admin.post(`/v1/applications/${own.id}/webhooks`, { url: site.url }));
    ok(await own.post('/v1/auth/users', { email: 'zoë@example.com' }));
    delivery = { secret, ...(await eventually(() => site.visits[0] ?? false)) };
  });

  const withHeaders = (headers) => ({ ...delivery, headers: { ...delivery.headers, ...headers } });

  test("a real delivery gives its event, from Node's request or from fetch's", async () => {
    const event = { type: 'user.created', data: { email: 'zoë@example.com' } };
    expect(await verifyWebhook(delivery)).toMatchObject(event);
    const asFetch = { ...delivery, headers: new Headers(delivery.headers), body: Buffer.from(delivery.body) };
    expect(await verifyWebhook(asFetch)).toMatchObject(event);
  });

  test('one good signature among several is enough', async () => {
    const signatures = `v1,${'A'.repeat(43)}= v2,x ${delivery.headers['webhook-signature']}`;
    expect((await verifyWebhook(withHeaders({ 'webhook-signature': signatures }))).type).toBe('user.created');
  });

  test('a change to body, id, secret or signature is refused', async () => {
    const changed = [
      { ...delivery, body: `${delivery.body} ` },
      { ...delivery, secret: 'whsec_AAAAAAAA' },
      withHeaders({ 'webhook-id': 'evt_other' }),
      withHeaders({ 'webhook-signature': 'v1,!' }),
      withHeaders({ 'webhook-signature': undefined }),
    ];
    for (const each of changed) expect((await failureOf(verifyWebhook(each))).code).toBe('invalid_signature');
  });

  test.each([-10, 10])('a well-signed delivery dated %i minutes from now is refused', async (minutes) => {
    const seconds = Math.floor(Date.now() / 1000) + minutes * 60;
    const signer = new Webhook(delivery.secret);
    const signature = signer.sign(delivery.headers['webhook-id'], new Date(seconds * 1000), delivery.body);
    const dated = withHeaders({ 'webhook-timestamp': String(seconds), 'webhook-signature': signature });
    await expect(verifyWebhook(dated)).rejects.toThrow('webhook-timestamp is not within 300 s');
  });

  test('a parsed body or a missing secret is named as the mistake', async () => {
    await expect(verifyWebhook({ ...delivery, body: JSON.parse(delivery.body) })).rejects.toThrow('not parsed JSON');
    await expect(verifyWebhook({ ...delivery, secret: undefined })).rejects.toThrow('starts with whsec_');
  });
});
