import { createLocalJWKSet, createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { introspect, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { Caller, ok } from '../support/http.js';
import { type Stack, startStack } from '../support/stack.js';
import type { TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ apis: 2, workers: 0 });
});

beforeEach(async () => {
  app = await stack.createApp(UNMAILED);
});

describe('rotating the secret', () => {
  const rotate = (body?: object) => stack.admin.post(`/v1/applications/${app.id}/rotate-secret`, body);
  const statusWith = async (secret: string, pod = 0) =>
    (await new Caller(stack.apis[pod].url, { ...app.headers, 'x-application-secret': secret }).get(USERS)).status;

  test('the new one works at once on every pod, the old one for an hour, and nobody is signed out', async () => {
    const [old, { refresh }] = [app.created.secret_key, await newSession(app)];
    expect(await statusWith(old, 1)).toBe(200);
    const { secret_key, previous_secret_expires_at } = ok(await rotate());
    expect([await statusWith(secret_key, 1), await statusWith(secret_key)]).toEqual([200, 200]);
    expect(outcome(await app.refresh(refresh))).toBe('200');
    expect(Math.round((Date.parse(previous_secret_expires_at) - Date.now()) / 600_000)).toBe(6);

    await stack.database.query(
      `UPDATE applications SET previous_secret_expires_at = previous_secret_expires_at - interval '1 h' WHERE id = $1`,
      [app.id],
    );
    await eventually(async () => expect([await statusWith(old), await statusWith(old, 1)]).toEqual([401, 401]));
    expect(await statusWith(secret_key)).toBe(200);
  });

  test('with no grace, every earlier secret stops, also one still in its grace', async () => {
    const secrets = [app.created, ok(await rotate()), ok(await rotate({ grace_minutes: 0 }))];
    expect(await Promise.all(secrets.map(({ secret_key }) => statusWith(secret_key)))).toEqual([401, 401, 200]);
  });

  test.each([-1, 1.5, '60', null, 43_201])('a grace of %j is refused', async (grace_minutes) => {
    expect(outcome(await rotate({ grace_minutes }))).toBe('400 validation_error grace_minutes');
  });
});

describe('rotating the signing key', () => {
  const rotate = async (body?: object) =>
    ok(await stack.admin.post(`/v1/applications/${app.id}/rotate-signing-key`, body));
  const jwksPath = () => `/v1/applications/${app.id}/.well-known/jwks.json`;
  const published = async () => (await stack.anonymous.get(jwksPath())).body.keys.map(({ kid }) => kid).sort();
  const kidOf = (token: string) => decodeProtectedHeader(token).kid;

  /** Moves the keys' times back, and makes the first pod read them again. */
  async function pass(seconds: number): Promise<void> {
    await stack.database.query(
      `UPDATE signing_keys SET signs_from = signs_from - $2::interval, expires_at = expires_at - $2::interval
       WHERE application_id = $1`,
      [app.id, `${seconds} s`],
    );
    ok(await stack.admin.patch(`/v1/applications/${app.id}`, {}));
  }

  test('the JWKS is public and cacheable, and holds no private part', async () => {
    const { body, headers } = await stack.anonymous.get(jwksPath());
    const text = expect.any(String);
    expect(body).toEqual({
      keys: [{ kty: 'EC', crv: 'P-256', alg: 'ES256', use: 'sig', kid: text, x: text, y: text }],
    });
    expect(headers.get('cache-control')).toBe('public, max-age=60');
    const foreign = await newSession(await stack.createApp(UNMAILED));
    await expect(jwtVerify(foreign.access, createLocalJWKSet(body))).rejects.toThrow('no applicable key');
  });

  test('a jose client that keeps the JWKS for its whole cache time never notices', async () => {
    // It fetches only when told to: the worst that a client which honours max-age can do.
    const forever = { cacheMaxAge: Infinity, cooldownDuration: Infinity };
    const keys = createRemoteJWKSet(new URL(stack.url + jwksPath()), forever);
    const kidOfNextToken = async () => (await jwtVerify((await newSession(app)).access, keys)).protectedHeader.kid;
    const first = await newSession(app);
    await keys.reload();

    const { kid } = await rotate();
    expect(await published()).toEqual([kidOf(first.access), kid]);
    await pass(60 + 5);
    expect(await kidOfNextToken()).toBe(kidOf(first.access));
    await keys.reload();
    await pass(60);
    expect(await kidOfNextToken()).toBe(kid);
    await keys.reload();
    expect((await jwtVerify(first.access, keys)).payload.sid).toBe(first.id);
    expect((await introspect(app, first.access)).active).toBe(true);
  });

  test('an old key stays for as long as its last token can live, also over a second rotation', async () => {
    const [old] = await published();
    const second = await rotate();
    await pass(3600);
    const third = await rotate();
    await pass(23 * 3600 + 90);
    expect(await published()).toEqual([old, second.kid, third.kid]);
    await pass(300);
    expect(await published()).toEqual([second.kid, third.kid]);
    await pass(3600);
    expect([await published(), kidOf((await newSession(app)).access)]).toEqual([[third.kid], third.kid]);
  });

  test('revoke in the query string is refused and changes nothing, unless the body has it too', async () => {
    const path = `/v1/applications/${app.id}/rotate-signing-key`;
    const before = await published();
    expect(outcome(await stack.admin.post(`${path}?revoke=true`))).toBe('400 validation_error revoke');
    expect(await published()).toEqual(before);
    const { kid } = ok(await stack.admin.post(`${path}?revoke=true&trace=1`, { revoke: true }));
    expect(await published()).toEqual([kid]);
  });

  test('revoke swaps at once and drops every other key, and sessions go on by refreshing', async () => {
    const otherPod = app.on(stack.apis[1]);
    const { access, refresh } = await newSession(otherPod);
    await rotate();
    const { kid } = await rotate({ revoke: true });
    const renewed = ok(await app.refresh(refresh)).tokens.access_token;
    expect([await published(), kidOf(renewed)]).toEqual([[kid], kid]);
    expect((await introspect(otherPod, renewed)).active).toBe(true);
    expect([await introspect(app, access), await introspect(otherPod, access)]).toEqual(
      Array(2).fill({ active: false }),
    );
  });
});

test('applications in constant use each follow their own changes, whether by plain SQL or by the clock alone', async () => {
  const all = await Promise.all(Array.from({ length: 6 }, () => stack.createApp(UNMAILED)));
  const [, closed, deleted, rotated, phased, retired] = all;
  const path = ({ id }: TestApp) => `/v1/applications/${id}`;
  const query = (text: string, values: string[]) => stack.database.query(text, values);
  const kidOf = async (each: TestApp) => decodeProtectedHeader((await newSession(each)).access).kid;
  const jwksOf = async (each: TestApp) => (await stack.anonymous.get(`${path(each)}/.well-known/jwks.json`)).body.keys;
  const statuses = () => Promise.all(all.map(async (each) => (await each.get(USERS)).status));
  ok(await stack.admin.post(`${path(rotated)}/rotate-secret`));
  const { kid } = ok(await stack.admin.post(`${path(phased)}/rotate-signing-key`));
  ok(await stack.admin.post(`${path(retired)}/rotate-signing-key`));
  expect(await statuses()).toEqual(Array(6).fill(200));

  await query(`UPDATE applications SET settings = settings || '{"allow_generate": false}' WHERE id = $1`, [closed.id]);
  await query('UPDATE applications SET deleted_at = now() WHERE id = $1', [deleted.id]);
  // Far enough ahead for the rows to be read again first, so that only the time is left to change.
  const soon = `now() + interval '3 s'`;
  await query(`UPDATE applications SET previous_secret_expires_at = ${soon} WHERE id = $1`, [rotated.id]);
  await query(`UPDATE signing_keys SET signs_from = ${soon} WHERE id = $1`, [kid]);
  await query(`UPDATE signing_keys SET expires_at = ${soon} WHERE application_id = $1 AND expires_at > now()`, [
    retired.id,
  ]);

  await eventually(async () => expect(await statuses()).toEqual([200, 200, 401, 401, 200, 200]));
  await eventually(async () => expect([await kidOf(phased), (await jwksOf(retired)).length]).toEqual([kid, 1]));
  await expect(newSession(closed)).rejects.toThrow('allow_generate');
});
