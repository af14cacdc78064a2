import { readdirSync, readFileSync } from 'node:fs';
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { Webhook } from 'standardwebhooks';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { latchkey, ROOT } from '../support/processes.js';
import { startSite } from '../support/site.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, readMail, TestApp } from '../support/test-app.js';

// `npm run upgrade:fixture` adds a release's dump to this folder. Those of earlier releases are never made again.
const FOLDER = `${ROOT}test/features/upgrade/`;
const versions = readdirSync(FOLDER).flatMap((name) => (name.endsWith('.sql') ? [name.slice(0, -4)] : []));

/** Moves every time on, as if the dump had been made just now. */
async function bringToToday(database: TestDatabase, madeAt: string) {
  const updates = await database.query(
    `SELECT format('UPDATE %I SET %2$I = %2$I + make_interval(secs => %3$s)', table_name, column_name, $1::text) AS text
     FROM information_schema.columns WHERE table_schema = 'public' AND udt_name = 'timestamptz'`,
    [(Date.now() - Date.parse(madeAt)) / 1000],
  );
  await database.query(updates.map(({ text }) => text).join(';'));
}

describe.each(versions)('a database from version %s, restored and migrated', (version) => {
  const { application, links, user, tokens, queued, webhook, ...fixture } = JSON.parse(
    readFileSync(`${FOLDER}${version}.json`, 'utf8'),
  );
  let stack: Stack;
  let app: TestApp;
  let receiver: Awaited<ReturnType<typeof startSite>>;

  beforeAll(async () => {
    const database = await createDatabase({ empty: true });
    await database.query(readFileSync(`${FOLDER}${version}.sql`, 'utf8'));
    await bringToToday(database, fixture.made_at);
    receiver = await startSite();
    await database.query('UPDATE webhooks SET url = $1', [receiver.url]);
    // Not due, so that only the old job can get this mail sent.
    await database.query(`UPDATE link_requests SET due_at = now() + interval '1 h' WHERE id = $1`, [queued.id]);

    expect(await latchkey(['migrate'], { DATABASE_URL: database.url })).toMatchObject({ code: 0, stderr: '' });
    stack = await startStack({ database, settings: { MASTER_KEY: fixture.master_key, WEBHOOK_ALLOW_PRIVATE: 'true' } });
    app = new TestApp(stack.url, application, stack.relay);
  });

  test('a mailed link signs in, and a used one stays used', async () => {
    expect(ok(await app.verify(links.direct.token)).user.email).toBe(links.direct.email);
    expect((await app.verify(links.used.token)).error.details).toEqual({ reason: 'used' });
  });

  test('a mailed code signs in', async () => {
    expect(ok(await app.verifyCode(links.coded.email, links.coded.code)).user.email).toBe(links.coded.email);
  });

  test('a link with PKCE still needs its verifier', async () => {
    const { token, code_verifier, email } = links.pkce;
    expect((await app.verify(token)).status).toBe(401);
    expect(ok(await app.verify(token, { code_verifier })).user.email).toBe(email);
  });

  test('a confirm link leads on to the application', async () => {
    const { token, email } = links.confirm;
    const pressed = await stack.anonymous.post(`/confirm?token=${token}`);
    expect(pressed.headers.get('location')).toBe(`${CALLBACK}?token=${token}`);
    expect(ok(await app.verify(token)).user.email).toBe(email);
  });

  test("a queued mail is sent by its job, in the application's own words, and its link works", async () => {
    const mail = await stack.relay.waitFor(() => stack.relay.mails.find(({ to }) => to === queued.email));
    expect(mail.subject).toBe('Your way in to Acme');
    expect(ok(await app.verify(readMail(mail).token)).user.email).toBe(queued.email);
  });

  test('the session refreshes, and the old access token is still signed by a published key', async () => {
    const renewed = ok(await app.refresh(tokens.refresh_token));
    expect(renewed.user).toMatchObject({ id: user.id, name: 'Zoë' });
    const keys = createLocalJWKSet((await app.get(`/v1/applications/${app.id}/.well-known/jwks.json`)).body);
    const currentDate = new Date(decodeJwt(tokens.access_token).iat * 1000);
    const { sid } = (await jwtVerify(tokens.access_token, keys, { currentDate })).payload;
    expect((await jwtVerify(renewed.tokens.access_token, keys)).payload).toMatchObject({ sid, role: 'owner' });
  });

  test('the old user signs in by a new mail', async () => {
    expect(await app.signIn(user.email)).toMatchObject({ user: { id: user.id }, is_new_user: false });
  });

  test('a pending webhook is delivered under its old secret', async () => {
    const { body, headers } = await eventually(() => receiver.visits[0] ?? false);
    expect(new Webhook(webhook.secret).verify(body, headers as any)).toMatchObject({
      type: 'user.updated',
      data: { user_id: user.id },
    });
  });
});
