import { createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { describeOnBothQueues, PUBLIC_URL, type Stack, startStack } from '../support/stack.js';
import { CALLBACK, newAddress, type TestApp } from '../support/test-app.js';

describeOnBothQueues('signing in', (queue) => {
  let stack: Stack;
  let app: TestApp;

  beforeAll(async () => {
    stack = await startStack({ queue });
    app = await stack.createApp();
  });

  test('a send is mailed, and its link makes a user with tokens', async () => {
    const { id, email, link, token, mail } = await app.mailLink();
    expect([mail.to, link]).toEqual([email, `${CALLBACK}?token=${token}`]);
    expect(ok(await app.get(`/v1/auth/users?email=${email}`))).toEqual([]);

    expect(ok(await app.verify(token))).toEqual({
      user: {
        id: expect.stringMatching(/^usr_[a-z0-9]+$/),
        email,
        name: null,
        email_verified: true,
        created_at: expect.any(String),
      },
      tokens: {
        access_token: expect.any(String),
        refresh_token: expect.stringMatching(/^zrt_[a-z0-9]+$/),
        expires_in: 3600,
        token_type: 'Bearer',
      },
      is_new_user: true,
    });
    await eventually(async () =>
      expect(await app.linkRequest(id)).toMatchObject({ status: 'used', delivery: 'sent', attempts: 1 }),
    );
  });

  test('jose verifies the access token from the JWKS', async () => {
    const { user, tokens } = await app.signIn();
    const issuer = `${PUBLIC_URL}/v1/applications/${app.id}`;
    const keys = createRemoteJWKSet(new URL(app.created.jwks_url.replace(PUBLIC_URL, stack.url)));
    const { payload } = await jwtVerify(tokens.access_token, keys, { issuer, audience: app.id, typ: 'JWT' });
    expect(decodeProtectedHeader(tokens.access_token)).toEqual({ alg: 'ES256', typ: 'JWT', kid: expect.any(String) });
    expect(payload).toEqual({
      iss: issuer,
      aud: app.id,
      application_id: app.id,
      sub: user.id,
      sid: expect.stringMatching(/^ses_/),
      email: user.email,
      email_verified: true,
      iat: expect.any(Number),
      exp: payload.iat + 3600,
      jti: expect.any(String),
    });
  });

  test('an earlier link still works, and using it retires the later one', async () => {
    const email = newAddress();
    const [first, second] = [await app.mailLink(email), await app.mailLink(email)];
    expect((await app.verify(first.token)).status).toBe(200);
    expect((await app.verify(second.token)).error).toMatchObject({
      code: 'invalid_token',
      details: { reason: 'retired' },
    });
    expect((await app.verify(first.token)).error).toMatchObject({ code: 'invalid_token', details: { reason: 'used' } });
  });

  test('times are right with the database in New York and the process in Shanghai', async () => {
    expect(await stack.database.query('SHOW timezone')).toEqual([{ TimeZone: 'America/New_York' }]);
    const { id, token } = await app.mailLink();
    const { user, tokens } = ok(await app.verify(token));
    const link = await app.linkRequest(id);
    const [session] = ok(await app.as(tokens.access_token).get('/v1/auth/sessions'));
    const minutesFromNow = (time: string) => Math.trunc((Date.parse(time) - Date.now()) / 60_000 / 5 + 0.5) * 5;
    const times = [user.created_at, link.created_at, link.used_at, link.expires_at, session.expires_at];
    expect(times.map(minutesFromNow)).toEqual([0, 0, 0, 15, 30 * 24 * 60]);
    const stored = await stack.database.query(
      `SELECT abs(extract(epoch FROM now() - signs_from)) < 600 AS near FROM signing_keys`,
    );
    expect(stored).toEqual([{ near: true }]);
  });
});
