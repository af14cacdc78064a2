import { eventsOf, introspect, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { generateLink, LINKS } from '../support/link-steps.js';
import { pileEvents, pileLinks, pileSessions } from '../support/piles.js';
import { startService } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';

/** More than two steps of a lock-out. */
const PILE = 12_000;
const ERASURE_MS = 120_000;

let stack: Stack;

beforeAll(async () => void (stack = await startStack({ workers: 0 })));

const count = async (from: string, ...values: unknown[]) =>
  (await stack.database.query(`SELECT count(*)::int AS n FROM ${from}`, values))[0].n;

/** No worker runs until then, so what holds before it does not depend on one. */
async function letWorkerFinish(lockOuts = 1): Promise<void> {
  expect(await count('lock_outs')).toBe(lockOuts);
  const worker = await startService('worker', stack.settings);
  await eventually(async () => (await count('lock_outs')) === 0, ERASURE_MS);
  await worker.stop();
}

/** Those that are the last of their piles. */
async function newPiledUser(app) {
  const first = await newSession(app, newAddress(), { client_ip: '192.0.2.77' });
  await pileSessions(stack.database, first.id, PILE);
  const session = await newSession(app, first.user.email);
  const link = await generateLink(app, first.user.email, { user_agent: 'PiledBrowser/1' });
  await pileLinks(stack.database, link.id, PILE);
  return { ...session, link };
}

test.each([
  ['ending all their sessions', (app, { id }) => app.delete(`${USERS}/${id}/sessions`)],
  ["ending all the application's", (app) => stack.admin.post(`/v1/applications/${app.id}/revoke-sessions`)],
])('%s holds at once for a user with piles of sessions and links, and spares later ones', async (_, lockOut) => {
  const app = await stack.createApp(UNMAILED);
  const { user, access, refresh, link } = await newPiledUser(app);
  ok(await lockOut(app, user));

  expect(await introspect(app, access)).toEqual({ active: false });
  expect(outcome(await app.refresh(refresh))).toBe('401 invalid_token');
  expect(ok(await app.get(`${USERS}/${user.id}/sessions`))).toEqual([]);
  expect((await app.verify(link.token)).error.details).toEqual({ reason: 'retired' });
  expect((await app.linkRequest(link.id)).status).toBe('retired');
  const later = await newSession(app, user.email);
  const laterLink = await generateLink(app, user.email);

  await letWorkerFinish();
  expect(await stack.database.query('SELECT id FROM sessions WHERE user_id = $1', [user.id])).toEqual([
    { id: later.id },
  ]);
  expect(await count(`events WHERE user_id = $1 AND data ->> 'reason' = 'revoked_by_server'`, user.id)).toBe(PILE + 2);
  expect([await app.refresh(later.refresh), await app.verify(laterLink.token)].map(outcome)).toEqual(['200', '200']);
});

test('an application that the statistics have never seen has its 60,000 sessions revoked', async () => {
  const [known, unseen] = [await stack.createApp(UNMAILED), await stack.createApp(UNMAILED)];
  await pileSessions(stack.database, (await newSession(known)).id, 60_000);
  await stack.database.query('ALTER TABLE sessions SET (autovacuum_enabled = off); ANALYZE sessions');
  await pileSessions(stack.database, (await newSession(unseen)).id, 60_000);
  ok(await stack.admin.post(`/v1/applications/${unseen.id}/revoke-sessions`));
  // The command finishes what the route has left, as a worker would.
  expect(await stack.cli(['apps', 'revoke-sessions', unseen.id, '--yes'])).toMatchObject({ code: 0 });
  const left = [unseen, known].map(({ id }) => count('sessions WHERE application_id = $1', id));
  expect([await count('lock_outs'), ...(await Promise.all(left))]).toEqual([0, 0, 60_001]);
});

test('a user who has renamed themself 300,000 times is deleted at once, and erased soon after', async () => {
  const app = await stack.createApp(UNMAILED);
  const { user, browser } = await newSession(app);
  ok(await browser.patch(`${USERS}/me`, { name: 'Again' }));
  const [renamed] = await eventsOf(app, 'type=user.updated');
  await pileEvents(stack.database, renamed.id, 300_000);

  expect(outcome(await app.delete(`${USERS}/${user.id}`))).toBe('200');
  expect(outcome(await app.get(`${USERS}/${user.id}`))).toBe('404 not_found');
  await letWorkerFinish();
  expect(await count(`events WHERE strpos(data::text, $1) > 0`, user.email)).toBe(0);
  expect(await count(`events WHERE user_id = $1 AND type = 'user.updated'`, user.id)).toBe(300_001);
  await stack.database.query('TRUNCATE events CASCADE');
});

test("a deleted user's piles of links are dead at once and then erased, but not those of the address's next holder", async () => {
  const app = await stack.createApp(UNMAILED);
  const { user, link } = await newPiledUser(app);
  ok(await app.delete(`${USERS}/${user.id}`));
  expect((await app.verify(link.token)).error.details).toEqual({ reason: 'retired' });
  const next = await newSession(app, user.email);
  const nextLink = await generateLink(app, user.email);
  // A mail of each fails while the erasure is under way.
  const failing = [link.id, (await generateLink(app, user.email)).id];
  for (const id of failing) {
    await stack.database.query(
      `INSERT INTO events (id, application_id, type, data) VALUES ('evt_' || $1, $2, 'magic_link.failed', $3)`,
      [id, app.id, { request_id: id, email: user.email }],
    );
  }

  await letWorkerFinish();
  expect(
    await count(`link_requests WHERE application_id = $1 AND (email IS NOT NULL OR user_agent IS NOT NULL)`, app.id),
  ).toBe(3);
  const failures = await eventsOf(app, 'type=magic_link.failed');
  expect(failures.map(({ data }) => data)).toEqual([
    { request_id: failing[0] },
    { request_id: failing[1], email: user.email },
  ]);
  expect(await count('sessions WHERE user_id = $1', user.id)).toBe(0);
  expect(ok(await app.verify(nextLink.token)).user).toEqual(next.user);
});

test("an address's pile is listed by age, however its links' lifetimes differ", async () => {
  const app = await stack.createApp(UNMAILED);
  const email = newAddress();
  const made = `created_at - n / 3 * interval '1 min'`;
  const expires_at = `${made} + CASE WHEN n % 2 = 0 THEN interval '7 days' ELSE interval '15 min' END`;
  await pileLinks(stack.database, (await generateLink(app, email)).id, 1500, { created_at: made, expires_at });
  // So many of another's that the pages around them are not found near their cursors.
  const other = { created_at: `created_at - interval '250 min'` };
  await pileLinks(stack.database, (await generateLink(app, newAddress())).id, 30_000, other);
  const listed = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await app.get(`${LINKS}/requests?limit=100&email=${email}${cursor && `&cursor=${cursor}`}`);
    listed.push(...ok(page).map(({ id }) => ({ id })));
    cursor = page.body.meta.next_cursor;
  }
  const byAge = 'SELECT id FROM link_requests WHERE email = $1 ORDER BY created_at DESC, id DESC';
  expect(listed).toEqual(await stack.database.query(byAge, [email]));
});

test("a delete that overtakes a change of address still erases the pile at the former one, which is another's by then", async () => {
  const app = await stack.createApp(UNMAILED);
  const { user } = await newSession(app);
  await pileLinks(stack.database, (await generateLink(app, user.email)).id, 1500);
  ok(await app.patch(`${USERS}/${user.id}`, { email: newAddress() }));
  await newSession(app, user.email);
  ok(await app.delete(`${USERS}/${user.id}`));
  await letWorkerFinish(2);
  expect(await count('link_requests WHERE application_id = $1 AND email IS NOT NULL', app.id)).toBe(1);
});
