import { createLocalJWKSet, decodeJwt, jwtVerify, UnsecuredJWT } from 'jose';
import { eventsOf, introspect, outcome, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import {
  CLIENT_CALLBACK,
  createClient,
  encode,
  newPkce,
  SIGNED_OUT,
  type TestClient,
  Visitor,
} from '../support/hosted.js';
import { ok } from '../support/http.js';
import { atOnce } from '../support/link-steps.js';
import { logLines } from '../support/observe.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const OFFLINE = { scope: 'openid offline_access' };

let stack: Stack;
let app: TestApp;
let [client, sibling, spa, foreign]: TestClient[] = [];
/** Signed in for the whole file. */
let member: Visitor;

const newVisitor = () => new Visitor(stack.url);
const newTokens = async (more = OFFLINE) => (await client.redeem(await client.newCode(member, more))).body;
const basic = (id: string, secret: string) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
const ageGrants = (interval: string) =>
  stack.database.query(
    'UPDATE grants SET refreshed_at = refreshed_at - $1::interval, expires_at = expires_at - $1::interval',
    [interval],
  );

beforeAll(async () => {
  stack = await startStack({ apis: 2 });
  app = await stack.createApp();
  client = await createClient(stack, app, {
    redirect_uris: [CLIENT_CALLBACK, `${CLIENT_CALLBACK}?tenant=a%20b`, 'http://127.0.0.1/cb'],
  });
  [sibling, spa] = [await createClient(stack, app), await createClient(stack, app, { public: true })];
  foreign = await createClient(stack, await stack.createApp());
  await client.signIn((member = newVisitor()));
});

describe('discovery', () => {
  test("Discovery 4.3: it answers for an application with no client, and names the tokens' own issuer", async () => {
    const bare = await stack.createApp();
    const response = await fetch(`${stack.url}/v1/applications/${bare.id}/.well-known/openid-configuration`);
    const { iss } = decodeJwt((await bare.signIn()).tokens.access_token);
    expect(await response.json()).toMatchObject({ issuer: iss, jwks_uri: bare.created.jwks_url });
    expect(response.headers.get('access-control-allow-origin')).toBe('*');
  });

  test('an unknown application is not found, as a page or as an OAuth error', async () => {
    const issuer = `${stack.url}/v1/applications/app_unknown`;
    const response = await fetch(`${issuer}/.well-known/openid-configuration`);
    expect([response.status, ((await response.json()) as any).error]).toEqual([404, 'invalid_request']);
    expect((await newVisitor().open(`${issuer}/authorize`)).kind).toBe('404 page');
  });
});

describe('the authorization endpoint', () => {
  test.each([
    ['RFC 6749 4.1.2.1: no client_id', { client_id: undefined }],
    ['RFC 6749 4.1.2.1: an unknown client', { client_id: 'cli_<script>' }],
    ['Core 3.1.2.1: no redirect_uri', { redirect_uri: undefined }],
    ['RFC 9700 2.1: a longer path', { redirect_uri: `${CLIENT_CALLBACK}/more` }],
    ['RFC 9700 2.1: an added query', { redirect_uri: `${CLIENT_CALLBACK}?next=/` }],
    ['RFC 9700 2.1: another case', { redirect_uri: CLIENT_CALLBACK.toUpperCase() }],
    ['RFC 9700 2.1: another port', { redirect_uri: 'https://client.example.com:444/callback' }],
    ['RFC 6749 3.1.2: a fragment', { redirect_uri: `${CLIENT_CALLBACK}#x` }],
    ['RFC 8252 7.3: a loopback port that hides another host', { redirect_uri: 'http://127.0.0.1:80@example.org/cb' }],
    ["the application's own redirect URI", { redirect_uri: 'https://app.example.com/cb' }],
    ['U+0000', { state: 'a\0b' }],
  ])('%s gets a page, and no redirect', async (_, more) => {
    const page = await member.open(client.authorizeUrl(more));
    expect([page.kind, page.html.includes('<script>alert')]).toEqual(['400 page', false]);
    expect(page.text).toMatch(/client_id|redirect_uri|U\+0000/);
  });

  test("RFC 6749 3.1: a repeated redirect_uri, or another application's client, gets a page", async () => {
    expect((await member.open(`${client.authorizeUrl()}&${encode({ redirect_uri: CLIENT_CALLBACK })}`)).kind).toBe(
      '400 page',
    );
    expect((await member.open(client.authorizeUrl({ client_id: foreign.id }))).kind).toBe('400 page');
  });

  const { code_challenge } = newPkce().ask;
  test.each([
    ['RFC 6749 3.1.1: no response_type', { response_type: undefined }, 'invalid_request'],
    ['RFC 9700 2.1.2: the implicit flow', { response_type: 'token' }, 'unsupported_response_type'],
    ['Core 3.3: the hybrid flow', { response_type: 'code id_token' }, 'unsupported_response_type'],
    ['Core 3.1.2.1: no openid scope', { scope: 'email' }, 'invalid_scope'],
    ['Core 3.1.2.1: prompt=none with another', { prompt: 'none login' }, 'invalid_request'],
    ['Core 3.1.2.1: a max_age that is no number', { max_age: '-1' }, 'invalid_request'],
    ['Core 3.1.2.2: an id_token_hint that is not ours', { id_token_hint: 'a.b.c', prompt: 'none' }, 'login_required'],
    ['Core 6.1: a request object', { request: 'a.b.c' }, 'request_not_supported'],
    ['Core 6.2: a request_uri', { request_uri: 'https://client.example.com/r' }, 'request_uri_not_supported'],
    ['RFC 7636 4.4.1: the plain method', { code_challenge, code_challenge_method: 'plain' }, 'invalid_request'],
    ['RFC 7636 4.3: no method, which means plain', { code_challenge }, 'invalid_request'],
    ['RFC 7636 4.2: a short challenge', { code_challenge: 'abc', code_challenge_method: 'S256' }, 'invalid_request'],
    ['RFC 7636 4.4.1: a method with no challenge', { code_challenge_method: 'S256' }, 'invalid_request'],
    ['another response_mode', { response_mode: 'fragment' }, 'invalid_request'],
    ['a huge nonce', { nonce: 'n'.repeat(1025) }, 'invalid_request'],
  ])('%s is refused at the client, with state and iss', async (_, more, error) => {
    const { answer } = await member.open(client.authorizeUrl({ state: 'a&b=ü c', ...more }));
    const error_description = expect.stringMatching(/^[ !#-[\]-~]+$/);
    expect(answer).toEqual({ error, error_description, state: 'a&b=ü c', iss: client.issuer });
  });

  test('RFC 6749 3.1: a repeated parameter is refused; an empty or unknown one, and an unknown scope, are ignored', async () => {
    expect((await member.open(`${client.authorizeUrl()}&scope=openid`)).answer.error).toBe('invalid_request');
    const code = await client.newCode(member, {
      scope: 'groups openid',
      prompt: '',
      display: 'popup',
      code_challenge: '',
    });
    expect((await client.redeem(code)).body.scope).toBe('openid');
  });

  test('RFC 9700 2.1.1: a public client must send a challenge', async () => {
    expect((await member.open(spa.authorizeUrl())).answer.error).toBe('invalid_request');
    const { code_verifier, ask } = newPkce();
    expect((await spa.redeem(await spa.newCode(member, ask), { code_verifier })).outcome).toBe('200');
  });

  test("RFC 6749 3.1.2 and RFC 8252 7.3: the URI's own query is kept, and a loopback port is free", async () => {
    for (const [redirect_uri, joint] of [
      [`${CLIENT_CALLBACK}?tenant=a%20b`, '&'],
      ['http://127.0.0.1:50123/cb', '?'],
    ]) {
      const { location, answer } = await member.open(client.authorizeUrl({ redirect_uri }));
      expect(location).toBe(`${redirect_uri}${joint}code=${answer.code}&${encode({ iss: client.issuer })}`);
      expect((await client.redeem(answer.code, { redirect_uri })).outcome).toBe('200');
    }
  });

  test('Core 3.1.2.1: it takes POST too', async () => {
    const [endpoint, form] = client.authorizeUrl({ state: 's' }).split('?');
    expect((await member.open(endpoint, 'POST', form)).answer).toMatchObject({ code: expect.any(String), state: 's' });
    expect((await member.open(endpoint, 'POST', `${form}&more=${'x'.repeat(8000)}`)).kind).toBe('400 page');
  });

  test('Core 3.1.2.3: prompt=none shows nothing, and prompt=login and max_age ask again', async () => {
    const visitor = newVisitor();
    const kindOf = async (more) => (await visitor.open(client.authorizeUrl(more))).kind;
    expect((await visitor.open(client.authorizeUrl({ prompt: 'none' }))).answer.error).toBe('login_required');
    const first = decodeJwt((await client.signIn(visitor)).id_token);
    await stack.database.query(`UPDATE sessions SET created_at = created_at - interval '100 s' WHERE id = $1`, [
      first.sid,
    ]);

    const silent = await client.redeem(await client.newCode(visitor, { prompt: 'none', max_age: '3600' }));
    expect(decodeJwt(silent.body.id_token).auth_time).toBe(Number(first.auth_time) - 100);
    for (const more of [{ prompt: 'login' }, { max_age: '99' }, { max_age: '0' }])
      expect(await kindOf(more)).toBe('200 email');
    expect((await visitor.open(client.authorizeUrl({ prompt: 'none', max_age: '99' }))).answer.error).toBe(
      'login_required',
    );
    const again = decodeJwt((await client.signIn(visitor, first.email as string, { max_age: '0' })).id_token);
    expect([again.sub, again.auth_time >= first.auth_time]).toEqual([first.sub, true]);
  });

  test("Core 3.1.2.2: someone else's id_token_hint gets no code", async () => {
    const [theirs, own] = [await client.signIn(newVisitor()), await newTokens()];
    const answerTo = async ({ id_token }) =>
      (await member.open(client.authorizeUrl({ prompt: 'none', id_token_hint: id_token }))).answer;
    expect([(await answerTo(theirs)).error, (await answerTo(own)).error]).toEqual(['login_required', undefined]);

    for (const [email, error] of [
      [newAddress(), 'login_required'],
      [decodeJwt(theirs.id_token).email as string, undefined],
    ]) {
      const visitor = newVisitor();
      const { link } = await client.mailed(visitor, email, { id_token_hint: theirs.id_token });
      expect((await visitor.open(link)).answer.error).toBe(error);
    }
    expect((await member.open(client.authorizeUrl({ id_token_hint: 'a.b.c' }))).kind).toBe('200 email');
  });

  test("single sign-on opens the application's other clients, and no other application, whatever the cookie's name", async () => {
    expect((await sibling.redeem(await sibling.on(stack.apis[1]).newCode(member))).outcome).toBe('200');
    const renamed = [...member.cookies].map(([name, value]) => [name.replace(app.id, foreign.app.id), value] as const);
    expect((await new Visitor(stack.url, {}, new Map(renamed)).open(foreign.authorizeUrl())).kind).toBe('200 email');
    const altered = [...member.cookies].map(([name, value]) => [name, `${value.slice(0, -1)}x`] as const);
    expect((await new Visitor(stack.url, {}, new Map(altered)).open(client.authorizeUrl())).kind).toBe('200 email');
  });

  test('a signed-in browser cannot pile up grants, and unused codes push out no refresh token', async () => {
    const { refresh_token } = (await sibling.redeem(await sibling.newCode(member, OFFLINE))).body;
    for (let count = 0; count < 105; count++) await sibling.newCode(member);
    expect(await stack.database.query('SELECT FROM grants WHERE client_id = $1', [sibling.id])).toHaveLength(100);
    expect((await sibling.refresh(refresh_token)).outcome).toBe('200');
  });
});

describe('the token endpoint', () => {
  test("Core 2 and 5.3.2: the ID token and userinfo hold the user's claims, but none that the protocol names", async () => {
    const claims = {
      groups: ['staff'],
      constructor: 1,
      nonce: 'own',
      azp: 'own',
      acr: 'own',
      name: 'own',
      auth_time: 1,
    };
    const user = ok(await app.post(USERS, { email: newAddress(), name: 'Zoë', claims }));
    const tokens = await client.signIn(newVisitor(), user.email, { ...OFFLINE, nonce: 'n-1' });
    const keys = createLocalJWKSet((await client.fetch('.well-known/jwks.json')).body);
    const { payload } = await jwtVerify(tokens.id_token, keys, { algorithms: ['RS256'] });

    const about = {
      sub: user.id,
      email: user.email,
      email_verified: true,
      name: 'Zoë',
      groups: ['staff'],
      constructor: 1,
    };
    const [session] = ok(await app.get(`${USERS}/${user.id}/sessions`));
    const times = { iat: payload.iat, exp: payload.iat + 3600, auth_time: Date.parse(session.created_at) / 1000 };
    expect(payload).toEqual({ ...about, ...times, iss: client.issuer, aud: client.id, sid: session.id, nonce: 'n-1' });
    expect((await client.userinfo(tokens.access_token)).body).toEqual(about);
    // Core 12.2.
    const renewed = decodeJwt((await client.refresh(tokens.refresh_token)).body.id_token);
    expect(renewed).toMatchObject({ sub: user.id, aud: client.id, auth_time: payload.auth_time });
    expect(renewed).not.toHaveProperty('nonce');
  });

  test('RFC 6749 5.1 and Core 11: the answer is not cached, and only offline_access gives a refresh token', async () => {
    const { body, headers } = await client.redeem(await client.newCode(member));
    expect(Object.keys(body).sort()).toEqual(['access_token', 'expires_in', 'id_token', 'scope', 'token_type']);
    expect([body.token_type, headers.get('cache-control'), headers.get('pragma')]).toEqual([
      'Bearer',
      'no-store',
      'no-cache',
    ]);
  });

  test('RFC 6749 2.3.1: Basic credentials are form-encoded, and come one way only', async () => {
    const { client_secret } = client.created;
    const form = {
      grant_type: 'authorization_code',
      code: await client.newCode(member),
      redirect_uri: CLIENT_CALLBACK,
    };
    const encoded = basic(client.id.replace('_', '%5F'), client_secret.replace('_', '%5F'));
    expect((await client.post('token', form, encoded)).outcome).toBe('400 invalid_request');
    const bare = { ...form, client_secret: undefined };
    expect((await client.post('token', { ...bare, client_id: sibling.id }, encoded)).outcome).toBe(
      '400 invalid_request',
    );
    expect((await client.post('token', { ...bare, client_id: undefined }, encoded)).outcome).toBe('200');
  });

  test("RFC 6749 4.1.3 and RFC 7636 4.6: a stranger's try at a code is refused, and spends nothing", async () => {
    const { code_verifier, ask } = newPkce();
    const code = await client.newCode(member, ask);
    const noForm = { grant_type: 'authorization_code', code, client_id: undefined, client_secret: undefined };
    const unauthenticated = [
      await client.redeem(code, { code_verifier, client_secret: 'wrong' }),
      await client.redeem(code, { code_verifier, client_secret: undefined }),
      await client.redeem(code, { code_verifier, client_secret: app.created.secret_key }),
      await spa.redeem(code, { code_verifier, client_secret: 'any' }),
      await client.redeem(code, { code_verifier, client_id: foreign.id, client_secret: foreign.created.client_secret }),
      await client.post('token', noForm),
      await client.post('token', noForm, basic('%00%', '%')),
      await client.post('token', noForm, { authorization: 'Basic !' }),
    ];
    for (const { outcome, headers } of unauthenticated) {
      expect([outcome, headers.get('www-authenticate')]).toEqual(['401 invalid_client', 'Basic realm="Latchkey"']);
    }
    const refused = [
      await sibling.redeem(code, { code_verifier }),
      await foreign.redeem(code, { code_verifier }),
      await client.redeem(code, { code_verifier, redirect_uri: 'http://127.0.0.1/cb' }),
      await client.redeem(code),
      await client.redeem(code, { code_verifier: newPkce().code_verifier }),
      await client.redeem(code, { code_verifier: ask.code_challenge }),
      await client.redeem(`${code.slice(0, -8)}00000000`, { code_verifier }),
      await client.refresh(code),
    ];
    expect(refused.map(({ outcome }) => outcome)).toEqual(refused.map(() => '400 invalid_grant'));
    expect((await client.redeem(code, { code_verifier })).outcome).toBe('200');
  });

  test('RFC 9700 4.8.2: a verifier is refused where there was no challenge', async () => {
    const { code_verifier } = newPkce();
    expect((await client.redeem(await client.newCode(member), { code_verifier })).outcome).toBe('400 invalid_grant');
  });

  test('RFC 6749 4.1.2: a code lasts a minute, and its second use revokes what the first was given', async () => {
    const [late, code] = [await client.newCode(member), await client.newCode(member, OFFLINE)];
    const { body } = await client.redeem(code);
    await ageGrants('61 s');
    expect((await client.redeem(late)).outcome).toBe('400 invalid_grant');
    expect((await client.userinfo(body.access_token)).outcome).toBe('200');

    expect((await client.redeem(code)).outcome).toBe('400 invalid_grant');
    expect((await client.userinfo(body.access_token)).outcome).toBe('401 invalid_token');
    expect((await client.refresh(body.refresh_token)).outcome).toBe('400 invalid_grant');
  });

  test('RFC 6749 10.5: of many uses of a code at once, on two processes, one wins', async () => {
    for (let round = 0; round < 5; round++) {
      const code = await client.newCode(member);
      const answers = await atOnce(8, (index) => client.on(stack.apis[index % 2]).redeem(code));
      expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(400)]);
    }
  });

  test.each([
    ['RFC 6749 5.2: no grant_type', {}, '400 invalid_request'],
    ['RFC 9700 2.4: the password grant', { grant_type: 'password' }, '400 unsupported_grant_type'],
    ['RFC 6749 5.2: client credentials', { grant_type: 'client_credentials' }, '400 unsupported_grant_type'],
    [
      'RFC 6749 4.1.3: no code',
      { grant_type: 'authorization_code', redirect_uri: CLIENT_CALLBACK },
      '400 invalid_request',
    ],
    ['RFC 6749 4.1.3: no redirect_uri', { grant_type: 'authorization_code', code: 'x' }, '400 invalid_request'],
    ['U+0000', { grant_type: 'refresh_token', refresh_token: '\0' }, '400 invalid_request'],
    ['a huge body', { grant_type: 'x'.repeat(70_000) }, '413 invalid_request'],
  ])('%s is refused', async (_, form, expected) => expect((await client.post('token', form)).outcome).toBe(expected));

  test('RFC 6749 3.2: a repeated parameter and a JSON body are refused', async () => {
    const form = { grant_type: 'refresh_token', refresh_token: (await newTokens()).refresh_token };
    const headers = {
      ...basic(client.id, client.created.client_secret),
      'content-type': 'application/x-www-form-urlencoded',
    };
    const body = `${encode(form)}&grant_type=refresh_token`;
    expect((await client.fetch('token', { method: 'POST', headers, body })).outcome).toBe('400 invalid_request');
    expect((await client.post('token', form, { 'content-type': 'application/json' })).outcome).toBe(
      '400 invalid_request',
    );
  });

  test('RFC 9700 4.14.2: refresh tokens rotate, a retry gets the same successor, and a replay ends that grant alone', async () => {
    const [first, other] = [await newTokens(), await newTokens()];
    const answers = await atOnce(4, (index) => client.on(stack.apis[index % 2]).refresh(first.refresh_token));
    const [next, ...more] = new Set(answers.map(({ body }) => body.refresh_token));
    expect([typeof next, next === first.refresh_token, more]).toEqual(['string', false, []]);

    await ageGrants('61 s');
    const replay = await client.refresh(first.refresh_token);
    expect(replay.outcome).toBe('400 invalid_grant');
    const logged = () =>
      logLines(stack.apis[0]).find(({ request_id }) => request_id === replay.headers.get('x-request-id'));
    await eventually(() => expect(logged()).toMatchObject({ msg: 'Refused', code: 'invalid_grant' }));
    expect((await client.refresh(next)).outcome).toBe('400 invalid_grant');
    expect((await client.refresh(other.refresh_token)).outcome).toBe('200');
  });

  test("RFC 6749 6: a refresh token is its client's alone, and gives no wider scope", async () => {
    const { refresh_token, access_token } = await newTokens();
    expect((await sibling.refresh(refresh_token)).outcome).toBe('400 invalid_grant');
    expect((await client.refresh(access_token)).outcome).toBe('400 invalid_grant');
    expect((await client.refresh(refresh_token, { scope: 'openid profile' })).outcome).toBe('400 invalid_scope');
    expect((await client.refresh(refresh_token, { scope: 'openid groups' })).outcome).toBe('200');
  });

  test('a page of any origin may call it, and read a refusal', async () => {
    const origin = 'https://spa.example.com';
    const preflight = await client.fetch('userinfo', { method: 'OPTIONS', headers: { origin } });
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
      204,
      expect.stringContaining('authorization'),
    ]);
    expect((await spa.redeem('wrong')).headers.get('access-control-allow-origin')).toBe('*');
  });
});

describe('userinfo and revocation', () => {
  test('RFC 6750 2 and 3.1: the token comes in a header or a form, never in both, nor in the URL', async () => {
    const { access_token } = await newTokens();
    const bearer = { authorization: `Bearer ${access_token}` };
    expect((await client.fetch('userinfo', { method: 'POST', headers: bearer })).outcome).toBe('200');
    expect((await client.post('userinfo', { access_token })).outcome).toBe('200');
    expect((await client.post('userinfo', { access_token }, bearer)).outcome).toBe('400 invalid_request');
    const [none, wrong] = [await client.fetch(`userinfo?access_token=${access_token}`), await client.userinfo('wrong')];
    expect([none, wrong].map(({ status, headers }) => `${status} ${headers.get('www-authenticate')}`)).toEqual([
      '401 Bearer',
      '401 Bearer error="invalid_token"',
    ]);
  });

  test("a client's secret and tokens open nothing else, and nothing else opens userinfo", async () => {
    const tokens = await newTokens();
    const released = (await app.signIn()).tokens;
    for (const token of [tokens.access_token, tokens.id_token]) {
      expect(outcome(await app.as(token).get(`${USERS}/me`))).toBe('401 invalid_token');
      expect(await introspect(app, token)).toEqual({ active: false });
    }
    expect(outcome(await app.refresh(tokens.refresh_token))).toBe('401 invalid_token');
    expect((await client.refresh(released.refresh_token)).outcome).toBe('400 invalid_grant');
    const secret = { 'x-application-secret': client.created.client_secret };
    expect(outcome(await app.call('GET', USERS, undefined, secret))).toBe('401 unauthorized');
    const longer = `${tokens.access_token.slice(0, 30)}f${tokens.access_token.slice(31)}`;
    for (const token of [
      tokens.id_token,
      tokens.refresh_token,
      released.access_token,
      longer,
      await client.newCode(member),
    ]) {
      expect((await client.userinfo(token)).outcome).toBe('401 invalid_token');
    }
    expect((await foreign.userinfo(tokens.access_token)).outcome).toBe('401 invalid_token');
  });

  test.each(['access_token', 'refresh_token'])(
    'RFC 7009 2.1: revoking the %s ends its grant, and not the session',
    async (kind) => {
      const tokens = await newTokens();
      expect((await sibling.post('revoke', { token: tokens[kind] })).outcome).toBe('400 invalid_grant');
      expect((await client.post('revoke', { token: tokens[kind], client_secret: 'wrong' })).outcome).toBe(
        '401 invalid_client',
      );
      expect((await client.userinfo(tokens.access_token)).outcome).toBe('200');

      for (const token of [tokens[kind], tokens[kind], 'unknown']) {
        expect((await client.post('revoke', { token, token_type_hint: 'other' })).outcome).toBe('200');
      }
      expect((await client.userinfo(tokens.access_token)).outcome).toBe('401 invalid_token');
      expect((await client.refresh(tokens.refresh_token)).outcome).toBe('400 invalid_grant');
      expect((await member.open(client.authorizeUrl())).kind).toBe('303 client');
    },
  );

  test("a deleted client's tokens are dead", async () => {
    const doomed = await createClient(stack, app);
    const { body } = await doomed.redeem(await doomed.newCode(member));
    ok(await stack.admin.delete(`/v1/applications/${app.id}/clients/${doomed.id}`));
    expect((await doomed.userinfo(body.access_token)).outcome).toBe('401 invalid_token');
  });
});

describe('one kind of session', () => {
  test.each([
    ['disabling the user', ({ sub }) => app.patch(`${USERS}/${sub}`, { status: 'disabled' })],
    ['deleting the user', ({ sub }) => app.delete(`${USERS}/${sub}`)],
    ['changing their address', ({ sub }) => app.patch(`${USERS}/${sub}`, { email: newAddress() })],
    ['ending their sessions', ({ sub }) => app.delete(`${USERS}/${sub}/sessions`)],
    ['its expiry', ({ sid }) => stack.database.query('UPDATE sessions SET expires_at = now() WHERE id = $1', [sid])],
    [
      'a lock-out whose pile is still being worked through',
      ({ sub }) =>
        stack.database.query(
          `INSERT INTO lock_outs (id, application_id, user_id, email, left_emails, reason)
           VALUES ('lko_1', $1, $2, '', '{}', 'revoked_by_server')`,
          [app.id, sub],
        ),
    ],
  ])('%s ends codes, refresh tokens, userinfo and single sign-on at once', async (_, end) => {
    const visitor = newVisitor();
    const tokens = await client.signIn(visitor);
    const code = await sibling.newCode(visitor);
    await end(decodeJwt<any>(tokens.id_token));

    const elsewhere = stack.apis[1];
    expect((await sibling.on(elsewhere).redeem(code)).outcome).toBe('400 invalid_grant');
    expect((await client.on(elsewhere).refresh(tokens.refresh_token)).outcome).toBe('400 invalid_grant');
    expect((await client.on(elsewhere).userinfo(tokens.access_token)).outcome).toBe('401 invalid_token');
    expect((await visitor.on(elsewhere).open(client.authorizeUrl())).kind).toBe('200 email');
  });

  test('no code, token, cookie or secret is in a dump or a log', async () => {
    const visitor = newVisitor();
    const { link, token, code: typed } = await client.mailed(visitor, undefined, OFFLINE);
    const { code } = (await visitor.open(link)).answer;
    const { access_token, refresh_token, id_token } = (await client.redeem(code)).body;
    await client.redeem(code, { client_secret: `${client.created.client_secret}x` });
    const secrets = [
      token,
      code,
      access_token,
      refresh_token,
      id_token,
      client.created.client_secret,
      ...visitor.cookies.values(),
    ];
    const stolen = (await stack.database.dump()) + stack.logs();
    expect(secrets.filter((secret) => stolen.includes(secret.slice(-40)))).toEqual([]);
    expect([secrets.length, new RegExp(`\\b${typed}\\b`).test(stolen)]).toEqual([8, false]);
  });
});

describe('RP-Initiated Logout', () => {
  const logoutUrl = (fields) => `${client.issuer}/logout?${encode(fields)}`;
  const isSignedIn = async (visitor: Visitor) => (await visitor.open(client.authorizeUrl())).kind === '303 client';

  test.each(['GET', 'POST'])(
    "2: %s with this session's ID token ends it for every client, and returns with state",
    async (method) => {
      const visitor = newVisitor();
      const { id_token } = await client.signIn(visitor);
      const { body } = await sibling.redeem(await sibling.newCode(visitor, OFFLINE));
      const kept = new Visitor(stack.url, {}, new Map(visitor.cookies));
      const fields = { id_token_hint: id_token, post_logout_redirect_uri: SIGNED_OUT, state: 'a b' };
      const logOut = () =>
        method === 'GET' ? visitor.open(logoutUrl(fields)) : visitor.open(`${client.issuer}/logout`, 'POST', fields);

      expect((await logOut()).location).toBe(`${SIGNED_OUT}?state=a%20b`);
      expect([await isSignedIn(kept), (await sibling.refresh(body.refresh_token)).status]).toEqual([false, 400]);
      expect(await eventsOf(app, `type=user.logout&user_id=${decodeJwt(id_token).sub}`)).toHaveLength(1);
      // Section 4: it is idempotent.
      expect((await logOut()).location).toBe(`${SIGNED_OUT}?state=a%20b`);
    },
  );

  test("2: with no hint, another session's or a forged one, the person is asked, and only their own form counts", async () => {
    const visitor = newVisitor();
    const own = await client.signIn(visitor);
    const others = await newTokens();
    const forged = new UnsecuredJWT(decodeJwt(own.id_token)).encode();
    const theirForm = await member.open(logoutUrl({}));
    let page;
    for (const id_token_hint of [undefined, forged, others.id_token]) {
      page = await visitor.open(
        logoutUrl({ id_token_hint, client_id: client.id, post_logout_redirect_uri: SIGNED_OUT }),
      );
      expect([page.kind, page.forms.length]).toEqual(['200 page', 1]);
    }
    await visitor.submit(theirForm);
    expect(await isSignedIn(visitor)).toBe(true);

    expect((await visitor.submit(page)).location).toBe(SIGNED_OUT);
    expect([await isSignedIn(visitor), await isSignedIn(member)]).toEqual([false, true]);
  });

  test('2: a new sign-in leaves the earlier ones of that browser, and a logout from any ends them all', async () => {
    const [visitor, email] = [newVisitor(), newAddress()];
    const again = { ...OFFLINE, prompt: 'login' };
    const all = [
      await client.signIn(visitor, email),
      await client.signIn(visitor, email, again),
      await client.signIn(visitor, newAddress(), again),
    ];
    const standing = () =>
      Promise.all(all.map(async ({ access_token }) => (await client.userinfo(access_token)).status));
    ok(await app.delete(`${USERS}/${decodeJwt(all[2].id_token).sub}/sessions`));
    expect([await standing(), await isSignedIn(visitor)]).toEqual([[200, 200, 401], false]);

    expect((await visitor.open(logoutUrl({ id_token_hint: all[1].id_token }))).forms).toEqual([]);
    expect(await standing()).toEqual([401, 401, 401]);
  });

  test('3 and 4: it never goes to an unlisted URI, and a faulty request ends nothing', async () => {
    const { id_token } = await newTokens();
    for (const more of [{ post_logout_redirect_uri: CLIENT_CALLBACK }, { client_id: sibling.id }]) {
      expect((await member.open(logoutUrl({ id_token_hint: id_token, ...more }))).kind).toBe('400 page');
    }
    expect((await newVisitor().open(logoutUrl({ post_logout_redirect_uri: SIGNED_OUT }))).kind).toBe('200 page');
    expect(await isSignedIn(member)).toBe(true);
  });
});
