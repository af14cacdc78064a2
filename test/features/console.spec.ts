import { introspect, newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { ADMIN, ConsoleVisitor, mailConsoleLink, signInToConsole } from '../support/console.js';
import { textOf } from '../support/html.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { ageCounters, atOnce, tally } from '../support/link-steps.js';
import { queueBehindLock } from '../support/locks.js';
import { latchkey, type Service, startService } from '../support/processes.js';
import { PUBLIC_URL, type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const CONSOLE_ID = 'latchkey-console';
const LEAVER = 'leaver@example.com';

let stack: Stack;
/** Behind a path prefix, on plain HTTP, and without LEAVER. */
let other: Service;
let stranger: ConsoleVisitor;
let admin: ConsoleVisitor;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ workers: 0, settings: { CONSOLE_ADMINS: ` Admin@Example.com, ${LEAVER},` } });
  // For the worker's first clean-up.
  await stack.database.query(`
    INSERT INTO users (id, application_id, email, last_login_at)
    VALUES ('usr_old', '${CONSOLE_ID}', 'former@example.com', now() - interval '33 d');
    INSERT INTO events (id, application_id, type, user_id, data, created_at)
    VALUES ('evt_old', '${CONSOLE_ID}', 'console.change', 'usr_old', '{}', now() - interval '32 d')`);
  const otherSettings = { ...stack.settings, CONSOLE_ADMINS: ADMIN, PUBLIC_URL: 'http://intranet.example.com/auth' };
  [other] = await Promise.all([
    startService('api', otherSettings),
    startService('worker', { ...stack.settings, CONSOLE_ADMINS: undefined }),
  ]);
  stranger = new ConsoleVisitor(stack.url);
  [admin, app] = await Promise.all([signInToConsole(stack), stack.createApp(UNMAILED)]);
});
beforeEach(() => ageCounters(stack.database, '1 h'));

const changes = async () => textOf(await admin.get('/changes'));
const leadsTo = ({ status, headers }) => `${status} ${headers.get('location')}`;

describe('signing in', () => {
  test('the form answers and throttles a stranger like an admin, and keeps nothing of them', async () => {
    const unknown = newAddress();
    const ask = async (email: string) => {
      const answers = [];
      for (let time = 0; time < 6; time++) answers.push(await stranger.post('/sign-in', { email }));
      return answers;
    };
    const before = stack.relay.mailsTo(LEAVER).length;
    const [theirs, admins] = [await ask(unknown), await ask(LEAVER.toUpperCase())];
    expect(theirs.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 429]);
    expect(admins.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 429]);
    expect(theirs[0].text).toBe(admins[0].text);
    await stack.relay.waitFor(() => stack.relay.mailsTo(LEAVER)[before + 4], 'five mails');
    expect(await stack.database.dump()).not.toContain(unknown);
  });

  test('opening a link spends nothing, its button works once across processes, and a dump holds neither secret', async () => {
    const { mail, link, token } = await mailConsoleLink(stack);
    expect([mail.subject, link]).toEqual(['Sign in to Latchkey Console', `${PUBLIC_URL}/console/enter?token=${token}`]);
    const opened = await stranger.get(`/enter?token=${token}`);
    expect([opened.status, opened.headers.get('set-cookie')]).toEqual([200, null]);

    const answers = await atOnce(8, (index) => (index % 2 ? stranger : stranger.on(other)).post('/enter', { token }));
    expect(tally(answers)).toEqual({ 303: 1, 401: 7 });
    expect(textOf(await stranger.get(`/enter?token=${token}`))).toContain('used already');
    const [dump, logs] = [await stack.database.dump(), stack.logs()];
    const secrets = [token, admin.cookie.slice(-48), admin.formToken];
    expect(secrets.filter((secret) => dump.includes(secret) || logs.includes(secret))).toEqual([]);
  });

  test('the cookie is for this host alone, and signing out or a day ends its session', async () => {
    const entered = await stranger.post('/enter', { token: (await mailConsoleLink(stack)).token });
    expect(entered.headers.get('set-cookie')).toMatch(
      /^__Host-latchkey_console=\w+; Max-Age=86400; Path=\/; HttpOnly; SameSite=Lax; Secure$/,
    );
    const [leaving, lapsing] = [await signInToConsole(stack), await signInToConsole(stack)];
    expect((await leaving.post('/sign-out')).headers.get('set-cookie')).toContain('Max-Age=0');
    await stack.database.query(`UPDATE sessions SET expires_at = expires_at - interval '24 h' WHERE id = $1`, [
      `ses_${/=(\w{26})/.exec(lapsing.cookie)[1]}`,
    ]);
    const forged = new ConsoleVisitor(stack.url, admin.cookie.replace(/.{48}$/, '0'.repeat(48)));
    for (const gone of [leaving, lapsing, forged])
      expect(leadsTo(await gone.get('/changes'))).toBe('303 /console/sign-in');
  });

  test('an address that is off the list has no session and no live link', async () => {
    const leaver = await signInToConsole(stack, LEAVER);
    const { token } = await mailConsoleLink(stack, LEAVER);
    const there = ({ cookie }: ConsoleVisitor) => new ConsoleVisitor(other.url, cookie.replace('__Host-', ''));
    const answers = [
      there(admin).get('/changes'),
      there(leaver).get('/changes'),
      stranger.on(other).post('/enter', { token }),
    ];
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 303, 401]);
  });

  test('the command prints a link for an admin and for nobody else, and a wrong list stops the API', async () => {
    const [printed, refused, wrong] = await Promise.all([
      stack.cli(['console', 'link', '--email', 'ADMIN@example.com']),
      stack.cli(['console', 'link', '--email', newAddress()]),
      latchkey(['api'], { ...stack.settings, CONSOLE_ADMINS: `${ADMIN},nobody` }),
    ]);
    const entered = await stranger.enter(new URL(printed.stdout).searchParams.get('token'));
    expect(textOf(await entered.get('/changes'))).toContain(`${ADMIN} Sign out`);
    expect(refused).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('CONSOLE_ADMINS') });
    expect([wrong.code, wrong.stdout + wrong.stderr]).toEqual([
      1,
      expect.stringContaining('CONSOLE_ADMINS: entry 2 has no @'),
    ]);
  });

  test("no application's keys or routes reach it", async () => {
    const { token } = await mailConsoleLink(stack);
    expect(outcome(await app.verify(token))).toBe('401 invalid_token');
    expect((await stack.anonymous.get(`/confirm?token=${token}`)).status).toBe(404);
    expect((await stack.anonymous.get(`/v1/applications/${app.id}/sign-in/link?token=${token}`)).status).toBe(404);
    expect((await stranger.post('/enter', { token: await newLink(app, ADMIN) })).status).toBe(401);
    expect(ok(await stack.admin.get('/v1/applications')).map(({ id }) => id)).toEqual([app.id]);
    for (const below of [
      '',
      '/webhooks',
      '/clients',
      '/authorize',
      '/.well-known/jwks.json',
      '/.well-known/openid-configuration',
    ]) {
      expect(
        (await fetch(`${stack.url}/v1/applications/${CONSOLE_ID}${below}`, { headers: stack.admin.headers })).status,
      ).toBe(404);
    }
    expect((await admin.post(`/applications/${CONSOLE_ID}/suppressions/lift`, { email: ADMIN })).status).toBe(404);
    await stranger.enter(token);
  });
});

describe('the guard', () => {
  test('lets nobody who is signed out read or post, however the path is spelled', async () => {
    const { user } = await newSession(app);
    for (const path of ['', '/changes', '/no-such-page'])
      expect(leadsTo(await stranger.get(path))).toBe('303 /console/sign-in');
    expect(leadsTo(await stack.admin.get('/%63onsole/changes'))).toBe('303 /console/sign-in');
    expect((await stranger.post(`/applications/${app.id}/users/${user.id}/delete`, { confirmed: 'yes' })).status).toBe(
      401,
    );
    ok(await app.get(`${USERS}/${user.id}`));
  });

  test("refuses a form from another site, or without this session's token", async () => {
    const { user } = await newSession(app);
    const disable = async (headers: Record<string, string>, form_token = admin.formToken) =>
      (await admin.post(`/applications/${app.id}/users/${user.id}/disable`, { confirmed: 'yes', form_token }, headers))
        .status;
    const refusals = [
      disable({}, ''),
      disable({}, (await signInToConsole(stack)).formToken),
      disable({ 'sec-fetch-site': 'cross-site' }),
      disable({ 'sec-fetch-site': 'same-site' }),
      disable({ origin: 'https://elsewhere.example.com' }),
      disable({ origin: 'null' }),
      stranger.post('/sign-in', { email: ADMIN }, { 'sec-fetch-site': 'cross-site' }).then(({ status }) => status),
    ];
    expect(await Promise.all(refusals)).toEqual(refusals.map(() => 403));
    expect(ok(await app.get(`${USERS}/${user.id}`)).status).toBe('active');
    expect([
      await disable({ origin: PUBLIC_URL }),
      await disable({ origin: 'null', 'sec-fetch-site': 'same-origin' }),
    ]).toEqual([303, 303]);
  });

  test('answers bad input with a page that cannot be framed', async () => {
    const answers = await Promise.all([
      admin.get('/no-such-page'),
      admin.get('/changes?cursor=nonsense'),
      admin.get('/changes?q=%00'),
      admin.post('/sign-out', { padding: 'x'.repeat(70_000) }),
      admin.post('/sign-out', {}, { 'content-type': 'application/json' }),
      stranger.post('/sign-in', { email: 'no at sign' }),
      stranger.get('/enter'),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([404, 400, 400, 413, 415, 400, 401]);
    for (const { headers } of answers) {
      expect(headers.get('content-type')).toContain('text/html');
      expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
    }
    expect(answers.slice(0, 3).map(({ text }) => text.match(/type="search"/g).length)).toEqual([1, 1, 1]);
  });

  test("keeps to PUBLIC_URL's path, whether or not the proxy strips it, and warns of a proxy that is not trusted", async () => {
    const there = new ConsoleVisitor(`${other.url}/auth`, admin.cookie.replace('__Host-', ''));
    expect(leadsTo(await stranger.on(other).get(''))).toBe('303 /auth/console/sign-in');
    expect(leadsTo(await there.get('/'))).toBe('303 /auth/console');
    const { text } = await there.get('/changes');
    const targets = [...text.matchAll(/(?:href|action)="([^"]*)"/g)].map(([, target]) => target);
    expect([targets.length > 3, targets.filter((target) => !target.startsWith('/auth/console'))]).toEqual([true, []]);
    expect(text).not.toContain('TRUSTED_PROXIES');
    expect((await there.get('/changes', { 'x-forwarded-for': '192.0.2.1' })).text).toContain('TRUSTED_PROXIES');
  });

  test('leaves the console out of the OpenAPI document', async () => {
    const { paths } = await (await fetch(`${stack.url}/openapi.json`)).json();
    expect(Object.keys(paths).filter((path) => path.includes('console'))).toEqual([]);
  });
});

describe('saving settings', () => {
  const settingsOf = async (id: string) => ok(await stack.admin.get(`/v1/applications/${id}`));

  test('two languages that are saved at once are both kept', async () => {
    const { id } = await stack.createApp();
    const save = (locale: string) => () => admin.post(`/applications/${id}/mail/wording`, { locale, subject: locale });
    const lock = `SELECT FROM applications WHERE id = '${id}' FOR UPDATE`;
    await queueBehindLock(stack.database, lock, [save('de'), save('fr')]);
    expect((await settingsOf(id)).texts).toEqual({ de: { subject: 'de' }, fr: { subject: 'fr' } });
  });

  test('a page that was opened before another change does not undo it', async () => {
    const [a, b] = ['https://a.example/cb', 'https://b.example/cb'];
    const { id } = await stack.createApp({ redirect_uris: [a], allow_any_redirect: true });
    const shown = /name="shown" value="([^"]+)"/.exec((await admin.get(`/applications/${id}`)).text)[1];
    const meanwhile = { redirect_uris: [a, b], allow_any_redirect: false };
    ok(await stack.admin.patch(`/v1/applications/${id}`, meanwhile));
    const form = { shown, name: 'Renamed', redirect_uris: a, allow_any_redirect: 'on', allowed_origins: '' };
    await admin.post(`/applications/${id}/settings/general`, form);
    expect(await settingsOf(id)).toMatchObject({ ...meanwhile, name: 'Renamed' });
  });
});

describe('the cures', () => {
  const personPage = (email: string) => `303 /console/search?q=${encodeURIComponent(email)}&done=`;

  test.each(['disable', 'sign-out', 'delete'])('%s asks first, and then ends their sessions', async (cure) => {
    const { user, access } = await newSession(app);
    const path = `/applications/${app.id}/users/${user.id}/${cure}`;
    expect(textOf(await admin.post(path))).toContain(user.email);
    expect([(await introspect(app, access)).active, (await changes()).includes(user.email)]).toEqual([true, false]);
    expect(leadsTo(await admin.post(path, { confirmed: 'yes' }))).toContain(personPage(user.email));
    expect((await introspect(app, access)).active).toBe(false);
  });

  test('each is recorded with its admin, and the records of a deleted user no longer say who they were', async () => {
    const { user } = await newSession(app);
    const cure = (name: string) => admin.post(`/applications/${app.id}/users/${user.id}/${name}`, { confirmed: 'yes' });
    await stack.database.query(
      `INSERT INTO suppressions (id, application_id, email, request_id, expires_at)
       SELECT 'sup_1', application_id, email, id, now() + interval '1 h' FROM link_requests WHERE email = $1`,
      [user.email],
    );
    const lifted = await admin.post(`/applications/${app.id}/suppressions/lift`, { email: user.email });
    expect([leadsTo(lifted), ok(await app.get('/v1/auth/magic-link/suppressions'))]).toEqual([
      `${personPage(user.email)}suppression.lift`,
      [],
    ]);
    await cure('disable');
    await cure('enable');
    expect(ok(await app.get(`${USERS}/${user.id}`)).status).toBe('active');
    for (const words of ['Lifted a suppression', 'Disabled a user', 'Enabled a user']) {
      expect(await changes()).toContain(`${words}: ${user.email} ${ADMIN}`);
    }
    await cure('delete');
    expect(await changes()).toContain(`Deleted a user: ${user.id} ${ADMIN}`);
    expect(await stack.database.dump()).not.toContain(user.email);
  });

  test('old records go, and so does an admin whom none of them names any more', async () => {
    await eventually(async () => expect(await stack.database.dump()).not.toMatch(/usr_old|former@/));
  });

  test('a change that cannot be recorded is not made', async () => {
    const { user } = await newSession(app);
    await stack.database.query(
      `ALTER TABLE events ADD CONSTRAINT unrecorded CHECK (type <> 'console.change') NOT VALID`,
    );
    const answer = await admin.post(`/applications/${app.id}/users/${user.id}/delete`, { confirmed: 'yes' });
    await stack.database.query('ALTER TABLE events DROP CONSTRAINT unrecorded');
    expect([answer.status, outcome(await app.get(`${USERS}/${user.id}`))]).toEqual([500, '200']);
  });
});
