import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { eventsOf, introspect, newSession, outcome, UNMAILED } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { holdLock, lockTables, queueBehindLock } from '../support/locks.js';
import { type Stack, startStack } from '../support/stack.js';
import type { TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;
let otherPod: TestApp;

beforeAll(async () => {
  stack = await startStack({ apis: 2, workers: 0 });
  app = await stack.createApp(UNMAILED);
  otherPod = app.on(stack.apis[1]);
});

const successorOf = async (token: string, pod = app) => ok(await pod.refresh(token)).tokens.refresh_token;
const newSessions = (count: number) => Promise.all(Array.from({ length: count }, () => newSession(app)));
const revoke = (refresh_token: unknown, by = app) => by.post('/v1/auth/sessions/revoke', { refresh_token });
const change = (id: string, set: string) => stack.database.query(`UPDATE sessions SET ${set} WHERE id = $1`, [id]);
const wait = (id: string, seconds: number) => change(id, `refreshed_at = refreshed_at - interval '${seconds} s'`);

describe('refresh', () => {
  test('each refresh gives the user and new tokens for the same session', async () => {
    const session = await newSession(app);
    const seen = [session.refresh];
    for (let round = 0; round < 20; round++) {
      const { user, tokens, ...rest } = ok(await (round % 2 ? app : otherPod).refresh(seen.at(-1)));
      expect([user, rest, tokens.expires_in]).toEqual([session.user, {}, 3600]);
      expect(decodeJwt(tokens.access_token).sid).toBe(session.id);
      seen.push(tokens.refresh_token);
    }
    expect(new Set(seen).size).toBe(21);
  });

  test('the previous token answers with the same successor after 15 s, and retries do not extend its 60 s', async () => {
    const { id, refresh } = await newSession(app);
    const successor = await successorOf(refresh);
    await wait(id, 15);
    expect(await successorOf(refresh, otherPod)).toBe(successor);
    await wait(id, 46);
    expect(outcome(await app.refresh(refresh))).toBe('401 invalid_token');
    expect(outcome(await app.refresh(successor))).toBe('401 invalid_token');
  });

  test('a replay of an older token ends that session and no other, and is an event', async () => {
    const { id, user, refresh, access } = await newSession(app);
    const other = await newSession(app, user.email);
    const current = await successorOf(await successorOf(refresh));
    expect(outcome(await app.refresh(refresh))).toBe('401 invalid_token');
    expect(outcome(await otherPod.refresh(current))).toBe('401 invalid_token');
    expect(await introspect(otherPod, access)).toEqual({ active: false });
    expect(outcome(await app.refresh(other.refresh))).toBe('200');
    expect((await eventsOf(app, `user_id=${user.id}&type=user.session_revoked`)).map(({ data }) => data)).toEqual([
      { user_id: user.id, session_id: id, reason: 'refresh_token_reuse' },
    ]);
  });

  test('a token that never was ends nothing, whichever character is wrong', async () => {
    const { refresh } = await newSession(app);
    const current = await successorOf(await successorOf(refresh));
    const forged = [...refresh].map((was, at) => refresh.slice(0, at) + (was === '1' ? 2 : 1) + refresh.slice(at + 1));
    for (const token of [...forged, refresh.slice(0, -1), `${refresh}0`, refresh.toUpperCase(), 'zrt_\0']) {
      const answers = await Promise.all([app.refresh(token), revoke(token)]);
      expect(answers.map(outcome)).toEqual(['401 invalid_token', '200']);
    }
    expect(outcome(await app.refresh(current))).toBe('200');
  });

  test('simultaneous refreshes on two pods all get one successor, which works', async () => {
    const { id, refresh } = await newSession(app);
    const steps = [app, otherPod, app, otherPod].map((pod) => () => successorOf(refresh, pod));
    const successors = await queueBehindLock(
      stack.database,
      `SELECT FROM sessions WHERE id = '${id}' FOR UPDATE`,
      steps,
    );
    expect(new Set(successors).size).toBe(1);
    expect(outcome(await app.refresh(successors[0]))).toBe('200');
  });

  test('refreshes that arrive together each get their own answer, whatever their neighbours are', async () => {
    const stranger = await stack.createApp(UNMAILED);
    const [copied, retried, replayed, foreign, ...plain] = await newSessions(10);
    const retriedSuccessor = await successorOf(retried.refresh);
    const replayedCurrent = await successorOf(await successorOf(replayed.refresh));

    // They gather behind the first, which waits for the table.
    const lock = await lockTables(stack.database, 'sessions');
    const answers = Promise.all([
      Promise.all(plain.map(({ refresh }) => app.refresh(refresh))),
      Promise.all([1, 2, 3].map(() => successorOf(copied.refresh))),
      successorOf(retried.refresh),
      Promise.all([
        app.refresh(replayed.refresh),
        stranger.refresh(foreign.refresh),
        app.refresh(plain[0].refresh.slice(0, -48) + '0'.repeat(48)),
      ]),
      app.refresh(replayedCurrent),
    ]);
    await lock.untilWaiting(1);
    await lock.release();
    const [granted, copies, retry, refused, lastOfReplayed] = await answers;

    const whose = granted.map((answer) => [ok(answer).user, decodeJwt(ok(answer).tokens.access_token).sid]);
    expect(whose).toEqual(plain.map(({ user, id }) => [user, id]));
    expect([new Set(copies).size, retry]).toEqual([1, retriedSuccessor]);
    expect(refused.map(outcome)).toEqual(Array(3).fill('401 invalid_token'));
    const next = [copies[0], retry, foreign.refresh, ...granted.map((answer) => ok(answer).tokens.refresh_token)];
    for (const token of next) expect(outcome(await app.refresh(token))).toBe('200');
    // Whether or not it came before the replay, it leads nowhere.
    const afterReplay = lastOfReplayed.data?.tokens.refresh_token ?? replayedCurrent;
    expect(outcome(await app.refresh(afterReplay))).toBe('401 invalid_token');
    expect(await eventsOf(app, `user_id=${replayed.user.id}&type=user.session_revoked`)).toHaveLength(1);
  });

  test('a refresh that waits for its session holds no other, so it delays none and can deadlock with nothing', async () => {
    const [held, ...others] = await newSessions(6);
    const lock = await holdLock(stack.database, `SELECT FROM sessions WHERE id = '${held.id}' FOR UPDATE`);
    const [first, waiting, ...rest] = [others[0], held, ...others.slice(1)].map(({ refresh }) => app.refresh(refresh));
    expect((await Promise.all([first, ...rest])).map(outcome)).toEqual(Array(5).fill('200'));
    await lock.untilWaiting(1);
    const ids = others.map(({ id }) => id);
    expect(
      await stack.database.query('SELECT FROM sessions WHERE id = ANY ($1) FOR UPDATE NOWAIT', [ids]),
    ).toHaveLength(5);
    await lock.release();
    expect(outcome(await waiting)).toBe('200');
  });

  test('a refresh that waited while its session was ended, or moved on twice, is refused', async () => {
    for (const meanwhile of ['DELETE FROM sessions', 'UPDATE sessions SET counter = 2']) {
      const { id, refresh, access } = await newSession(app);
      const [answer] = await queueBehindLock(stack.database, `${meanwhile} WHERE id = '${id}'`, [
        () => app.refresh(refresh),
      ]);
      expect([outcome(answer), await introspect(app, access)]).toEqual(['401 invalid_token', { active: false }]);
    }
  });

  test('a session ends refresh_token_duration_days after sign-in, however often it is refreshed', async () => {
    const brief = await stack.createApp({ ...UNMAILED, refresh_token_duration_days: 2, session_duration_minutes: 7 });
    const { id, refresh, browser } = await newSession(brief);
    const { tokens } = ok(await brief.refresh(refresh));
    const [{ created_at, expires_at }] = ok(await browser.get('/v1/auth/sessions'));
    expect([tokens.expires_in, Date.parse(expires_at) - Date.parse(created_at)]).toEqual([420, 2 * 86_400_000]);
    await change(id, `expires_at = now() - interval '1 s'`);
    expect(outcome(await brief.refresh(tokens.refresh_token))).toBe('401 invalid_token');
    expect(await introspect(brief, tokens.access_token)).toEqual({ active: false });
    expect(await eventsOf(brief, 'type=user.session_revoked')).toEqual([]);
  });

  test("no access token's exp passes the end of its session", async () => {
    const { id, refresh, browser } = await newSession(app);
    await change(id, `expires_at = now() + interval '10 min'`);
    const { tokens } = ok(await app.refresh(refresh));
    const { iat, exp } = decodeJwt(tokens.access_token);
    const [{ expires_at }] = ok(await browser.get('/v1/auth/sessions'));
    expect([exp, tokens.expires_in]).toEqual([Date.parse(expires_at) / 1000, exp - iat]);
  });

  test('white space around a token is ignored, and a blank or non-string one is 400', async () => {
    expect(outcome(await app.refresh(` ${(await newSession(app)).refresh}\n`))).toBe('200');
    for (const token of [undefined, null, '', ' ', 5, ['zrt_x'], {}]) {
      const answers = await Promise.all([app.refresh(token), revoke(token)]);
      expect(answers.map(outcome)).toEqual(Array(2).fill('400 validation_error refresh_token'));
    }
  });
});

describe('revoke', () => {
  test('takes effect at once on every route and pod, succeeds again, and is one logout', async () => {
    const { id, user, refresh, access } = await newSession(app);
    expect((await introspect(otherPod, access)).active).toBe(true);
    expect([ok(await revoke(refresh)), ok(await revoke(refresh))]).toEqual([{ success: true }, { success: true }]);
    expect(await introspect(otherPod, access)).toEqual({ active: false });
    expect(outcome(await otherPod.refresh(refresh))).toBe('401 invalid_token');
    expect(outcome(await otherPod.as(access).get('/v1/auth/users/me'))).toBe('401 invalid_token');
    expect((await eventsOf(app, `user_id=${user.id}&type=user.logout`)).map(({ data }) => data)).toEqual([
      { user_id: user.id, session_id: id },
    ]);
  });

  test('a tab that holds the previous token can still sign out', async () => {
    const { refresh } = await newSession(app);
    const current = await successorOf(refresh);
    ok(await revoke(refresh));
    expect(outcome(await app.refresh(current))).toBe('401 invalid_token');
  });
});

describe('introspect', () => {
  test('names the user, the session and the expiry of a live token', async () => {
    const { id, user, access } = await newSession(app);
    const expires_at = new Date(decodeJwt(access).exp * 1000).toISOString().replace('.000', '');
    expect(await introspect(app, access)).toEqual({ active: true, user_id: user.id, session_id: id, expires_at });
  });

  test('a token that is altered, unsigned, signed by another key or no JWT is not active', async () => {
    const { access, refresh } = await newSession(app);
    const [header, payload, signature] = access.split('.');
    const encode = (value: unknown) => Buffer.from(JSON.stringify(value)).toString('base64url');
    const { kid } = decodeProtectedHeader(access);
    const signed = (alg: string, key) =>
      new SignJWT(decodeJwt(access)).setProtectedHeader({ alg, kid, typ: 'JWT' }).sign(key);
    for (const token of [
      `${header}.${encode({ ...decodeJwt(access), sub: 'usr_other' })}.${signature}`,
      `${encode({ alg: 'none', kid })}.${payload}.`,
      `${encode(null)}.${payload}.${signature}`,
      `${encode({ alg: 'ES256', kid: {} })}.${payload}.${signature}`,
      `${header}.bm90IEpTT04.${signature}`,
      access.slice(0, -10),
      await signed('ES256', (await generateKeyPair('ES256')).privateKey),
      await signed('HS256', Buffer.from(app.created.secret_key)),
      refresh,
      '\0',
    ]) {
      expect(await introspect(app, token)).toEqual({ active: false });
    }
  });

  test('an expired token is not active, though its session is', async () => {
    const session = await newSession(app);
    // The token takes its exp from the session's end, which is then put off again.
    const { access_token } = await eventually(async () => {
      await change(session.id, `expires_at = now() + interval '2 s'`);
      return ok(await app.refresh(session.refresh)).tokens;
    });
    await change(session.id, `expires_at = now() + interval '1 day'`);
    await eventually(async () => expect(await introspect(app, access_token)).toEqual({ active: false }));
    expect((await introspect(app, session.access)).active).toBe(true);
  });
});

test("another application can neither use nor end a session's tokens", async () => {
  const stranger = await stack.createApp();
  const { refresh, access } = await newSession(app);
  expect(outcome(await stranger.refresh(refresh))).toBe('401 invalid_token');
  expect(await introspect(stranger, access)).toEqual({ active: false });
  ok(await revoke(refresh, stranger));
  expect(outcome(await app.refresh(refresh))).toBe('200');
});
