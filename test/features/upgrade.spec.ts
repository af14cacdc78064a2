import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { Webhook } from 'standardwebhooks';
import { USERS } from '../support/accounts.js';
import { ConsoleVisitor } from '../support/console.js';
import { eventually } from '../support/eventually.js';
import { FEEDBACK_SECRET, report, SUPPRESSIONS } from '../support/feedback.js';
import { encode, SIGNED_OUT, TestClient, Visitor } from '../support/hosted.js';
import { textOf } from '../support/html.js';
import { ok } from '../support/http.js';
import { atOnce, requestLink, settledRequest, tally } from '../support/link-steps.js';
import { latchkey, startService } from '../support/processes.js';
import { FIXTURE_VERSIONS, readFixture, restoreFixture } from '../support/release-fixtures.js';
import { startSite } from '../support/site.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, readMail, TestApp } from '../support/test-app.js';

describe.each(FIXTURE_VERSIONS)('a database from version %s, restored and migrated', (version) => {
  const { application, links, user, tokens, queued, webhook, hosted, outcomes, ...fixture } = readFixture(version);
  const since020 = (title: string, define: () => void) => version !== '0.1.0' && describe(title, define);
  let stack: Stack;
  let app: TestApp;
  let admin: ConsoleVisitor;
  let receiver: Awaited<ReturnType<typeof startSite>>;
  let emptyTables: string[];

  const mailTo = (email: string) => stack.relay.waitForMail(email);
  const search = async (text: string) => textOf(await admin.get(`/search?q=${encodeURIComponent(text)}`));
  /** As of when it was made. */
  async function checkOldJwt(jwt: string) {
    const keys = createLocalJWKSet((await app.get(`/v1/applications/${app.id}/.well-known/jwks.json`)).body);
    return (await jwtVerify(jwt, keys, { currentDate: new Date(decodeJwt(jwt).iat * 1000) })).payload;
  }

  beforeAll(async () => {
    const restored = await restoreFixture(version);
    const { database } = restored;
    emptyTables = restored.emptyTables;
    receiver = await startSite();
    await database.query('UPDATE webhooks SET url = $1', [receiver.url]);
    // Not due, so that only the old job can get this mail sent.
    await database.query(`UPDATE link_requests SET due_at = now() + interval '1 h' WHERE id = $1`, [queued.id]);
    // A code's minute may be over before its test comes.
    if (hosted) await database.query(`UPDATE grants SET expires_at = now() + interval '1 h' WHERE counter = 0`);

    expect(await latchkey(['migrate'], { DATABASE_URL: database.url })).toMatchObject({ code: 0, stderr: '' });
    const settings = {
      MASTER_KEY: fixture.master_key,
      WEBHOOK_ALLOW_PRIVATE: 'true',
      MAIL_FEEDBACK_SECRET: FEEDBACK_SECRET,
      CONSOLE_ADMINS: fixture.console?.admins.join(),
    };
    stack = await startStack({ database, settings, workers: 0 });
    app = new TestApp(stack.url, application, stack.relay);
    admin = new ConsoleVisitor(stack.url, fixture.console?.cookie, fixture.console?.form_token);
  });

  test('had a row in every table', () => {
    expect(emptyTables).toEqual([]);
  });

  since020('before a worker starts', () => {
    test("the overview shows the old worker's heartbeat and the totals", async () => {
      await stack.database.query('UPDATE workers SET seen_at = now()');
      expect(textOf(await admin.get(''))).toMatch(
        /Workers 1 .*Way out Open .*Sends [1-9]\d* Sign-ins [1-9]\d* Failures 2 /,
      );
    });

    test('an unfinished lock-out keeps the link that it has not reached from working', async () => {
      const { id, token } = fixture.locked_out;
      const stored = await stack.database.query('SELECT status FROM link_requests WHERE id = $1', [id]);
      expect(stored).toEqual([{ status: 'pending' }]);
      expect((await app.verify(token)).error.details).toEqual({ reason: 'retired' });
    });
  });

  describe('with a worker', () => {
    beforeAll(() => startService('worker', stack.settings));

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
      const mail = await mailTo(queued.email);
      expect(mail.subject).toBe('Your way in to Acme');
      expect(ok(await app.verify(readMail(mail).token)).user.email).toBe(queued.email);
    });

    test('the session refreshes, and the old access token is still signed by a published key', async () => {
      const renewed = ok(await app.refresh(tokens.refresh_token));
      expect(renewed.user).toMatchObject({ id: user.id, name: 'Zoë' });
      const { sid } = await checkOldJwt(tokens.access_token);
      expect(await checkOldJwt(renewed.tokens.access_token)).toMatchObject({ sid, role: 'owner' });
    });

    test('the old user signs in by a new mail', async () => {
      expect(await app.signIn(user.email)).toMatchObject({ user: { id: user.id }, is_new_user: false });
    });

    test('a pending webhook is delivered under each of its old secrets', async () => {
      const { body, headers } = await eventually(() => receiver.visits[0] ?? false);
      for (const secret of [webhook.secret, webhook.new_secret].filter(Boolean)) {
        expect(new Webhook(secret).verify(body, headers as any)).toMatchObject({
          type: 'user.updated',
          data: { user_id: user.id },
        });
      }
    });

    since020('invitations and changes of address', () => {
      test('a mailed invitation signs its reader up', async () => {
        const { id, token, email } = links.invitation;
        expect(ok(await app.verify(token))).toMatchObject({ user: { email }, is_new_user: true });
        expect(await app.linkRequest(id)).toMatchObject({ kind: 'invitation', status: 'used' });
      });

      test("a queued invitation goes out in the application's template, with its sender and headers", async () => {
        const { email } = fixture.queued_invitation;
        const mail = await mailTo(email);
        const { from, replyTo, headers } = mail.parsed;
        expect([mail.subject, from.value[0].address, replyTo.text, headers.get('x-team')]).toEqual([
          'Sam wants you at Acme',
          'hello@acme.example.com',
          'help@acme.example.com',
          'growth',
        ]);
        expect(ok(await app.verify(readMail(mail).token)).user.email).toBe(email);
      });

      test('a mailed change and a queued one each move their user', async () => {
        const { queued_change } = fixture;
        for (const { token, email, user_id } of [
          links.change,
          { ...queued_change, ...readMail(await mailTo(queued_change.email)) },
        ]) {
          expect(ok(await app.verify(token)).user).toMatchObject({ id: user_id, email });
        }
      });

      test('a former address gets its queued notice, and is erased with its user', async () => {
        const { user_id, from, sign_in_id } = fixture.move;
        const { subject, text } = await mailTo(from);
        expect([subject, text.includes('mlk_')]).toEqual([expect.stringContaining('changed'), false]);
        expect((await app.linkRequest(sign_in_id)).email).toBe(from);
        ok(await app.delete(`${USERS}/${user_id}`));
        expect((await app.linkRequest(sign_in_id)).email).toBeNull();
      });
    });

    since020('users and what became of their mail', () => {
      test('imported users are found by their external ids, and the banned one stays out', async () => {
        const { active, banned } = fixture.imported;
        const [found] = ok(await app.get(`${USERS}?${encode({ external_id: active.external_id })}`));
        expect(await app.signIn(active.email)).toMatchObject({ user: { id: found.id }, is_new_user: false });
        const request = await settledRequest(app, await requestLink(app, banned.email));
        expect(request.suppressed_reason).toBe('user_disabled');
      });

      test('the worker finishes the lock-out', async () => {
        await eventually(async () => (await stack.database.query('SELECT FROM lock_outs')).length === 0);
        expect((await app.verify(fixture.locked_out.token)).error.details).toEqual({ reason: 'retired' });
      });

      test("each request says what became of it, and feedback finds one by the relay's id", async () => {
        const read = (name: string) => app.linkRequest(outcomes[name].id);
        expect(
          await Promise.all(['failed', 'suppressed', 'bounced', 'complained', 'delivered'].map(read)),
        ).toMatchObject([
          { delivery: 'failed', last_error: expect.stringContaining('No such user') },
          { delivery: 'suppressed', suppressed_reason: 'bounced' },
          { delivery: 'sent', feedback: 'bounced', feedback_detail: expect.stringContaining('Mailbox disabled') },
          { delivery: 'sent', feedback: 'complained' },
          { delivery: 'sent', feedback: 'delivered' },
        ]);
        const { email, relay_id } = await read('delivered');
        expect(await search(email)).toMatch(/Refused.*451 4.7.1 Greylisted/);
        await report(stack, 'complained', { to: email, relayId: relay_id.split(' ').at(-1) });
        expect((await read('delivered')).feedback).toBe('complained');
      });

      test('an address that bounced is not mailed until its suppression is lifted', async () => {
        const { email } = outcomes.bounced;
        // From an IP address of their own, since those from none are used up.
        const from = { client_ip: '203.0.113.7' };
        expect((await settledRequest(app, await requestLink(app, email, from))).suppressed_reason).toBe('bounced');
        ok(await app.delete(`${SUPPRESSIONS}/${encodeURIComponent(email)}`));
        expect((await app.mailLink(email, from)).mail.to).toBe(email);
      });

      test("a throttle holds and is traced beside its old trace, but an erasure's mark keeps a trace out", async () => {
        const [throttled, erased] = [outcomes.suppressed.email, fixture.erased.email];
        // A mark covers only what happened before it.
        await stack.database.query(`UPDATE erasures SET erased_at = now() + interval '1 h'`);
        expect(tally(await atOnce(3, () => app.send(erased)))).toEqual({ 200: 2, 429: 1 });
        expect((await app.send(throttled)).status).toBe(429);
        await eventually(async () => expect(await search(throttled)).toMatch(/1 send refused.*1 send refused/));
        expect(await search(erased)).not.toContain('send refused');
      });
    });

    since020('the hosted page', () => {
      const browserOf = ({ cookies }) => new Visitor(stack.url, {}, new Map(Object.entries(cookies)));
      let client: TestClient;
      beforeAll(() => {
        client = new TestClient(stack, app, hosted.client);
      });

      async function whoseCode({ code, state }: Record<string, string>): Promise<unknown> {
        expect(state).toBe('kept');
        return decodeJwt((await client.redeem(code)).body.id_token).email;
      }

      test('browsers that waited finish by link, by code, and by a mail that was queued', async () => {
        const { awaits_link: byLink, awaits_code: byCode } = hosted;
        const late = { ...hosted.queued, ...readMail(await mailTo(hosted.queued.email)) };
        for (const waiting of [byLink, late]) {
          expect(await whoseCode((await browserOf(waiting).open(waiting.link)).answer)).toBe(waiting.email);
        }
        const browser = browserOf(byCode);
        const entered = await browser.submit(await browser.open(byCode.page), { code: byCode.code });
        expect(await whoseCode(entered.answer)).toBe(byCode.email);
      });

      test('a spent link stays spent, and the browser that spent it is still signed in', async () => {
        const { signed_in } = hosted;
        expect((await new Visitor(stack.url).open(signed_in.link)).kind).toBe('410 page');
        const { answer } = await browserOf(signed_in).open(client.authorizeUrl({ prompt: 'none', state: 'kept' }));
        expect(await whoseCode(answer)).toBe(signed_in.email);
      });

      test("a public client's code still needs its verifier", async () => {
        const [phone, { code, code_verifier }] = [new TestClient(stack, app, hosted.public_client), hosted.unspent];
        expect((await phone.redeem(code, { code_verifier: 'x'.repeat(43) })).outcome).toBe('400 invalid_grant');
        const { id_token } = (await phone.redeem(code, { code_verifier })).body;
        expect(decodeJwt(id_token)).toMatchObject({ email: hosted.signed_in.email, nonce: 'once' });
      });

      // An access token holds its own expiry, which no restore can move. Revocation is what still takes it.
      test('an old access token revokes its refresh token', async () => {
        const { access_token, refresh_token } = hosted.other_tokens;
        const renewed = await client.refresh(refresh_token);
        expect([renewed.outcome, (await client.post('revoke', { token: access_token })).outcome]).toEqual([
          '200',
          '200',
        ]);
        expect((await client.refresh(renewed.body.refresh_token)).outcome).toBe('400 invalid_grant');
      });

      test('a client refreshes, and its old ID token is signed by a published key, and signs the browser out', async () => {
        const { id_token, refresh_token } = hosted.tokens;
        const { sub } = await checkOldJwt(id_token);
        const { access_token } = (await client.refresh(refresh_token)).body;
        expect((await client.userinfo(access_token)).body).toMatchObject({ sub, email: hosted.signed_in.email });
        const query = encode({ id_token_hint: id_token, post_logout_redirect_uri: SIGNED_OUT });
        expect((await browserOf(hosted.signed_in).open(`${client.issuer}/logout?${query}`)).location).toBe(SIGNED_OUT);
        expect((await client.userinfo(access_token)).status).toBe(401);
      });
    });

    since020('the console', () => {
      test("an admin's session reads the record of changes, and its old form undoes one", async () => {
        const { admins, disabled } = fixture.console;
        expect(textOf(await admin.get('/changes'))).toContain(`Disabled a user: ${disabled.email} ${admins[0]}`);
        await admin.post(`/applications/${app.id}/users/${disabled.id}/enable`, { confirmed: 'yes' });
        expect(ok(await app.get(`${USERS}/${disabled.id}`)).status).toBe('active');
      });

      test('a mailed link and a queued one each let their admin in', async () => {
        const { admins, token } = fixture.console;
        for (const [index, link] of [token, readMail(await mailTo(admins[1])).token].entries()) {
          const entered = await new ConsoleVisitor(stack.url).enter(link);
          expect(textOf(await entered.get('/changes'))).toContain(`${admins[index]} Sign out`);
        }
      });
    });
  });
});
