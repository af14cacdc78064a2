import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import * as oidc from 'openid-client';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { eventsOf, USERS } from '../support/accounts.js';
import { startBrowser, type Tab } from '../support/browser.js';
import { selfSignedCertificate } from '../support/certificates.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import type { Child } from '../support/processes.js';
import { describeWith, findProgram } from '../support/programs.js';
import { recipe, runScript, startNginx, startOauth2Proxy } from '../support/recipes.js';
import { startSite } from '../support/site.js';
import { type Stack, startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';
import { newAddress, type TestApp } from '../support/test-app.js';

// The manual's recipes, as they are written. Latchkey is behind its nginx throughout, over TLS, at localhost. The
// clients are at 127.0.0.1, which to a browser is another site.

const describeWithBoth = findProgram('chromium') ? describeWith('nginx') : describeWith('chromium');

describeWithBoth('real clients', () => {
  let stack: Stack;
  let app: TestApp;
  let newTab: Awaited<ReturnType<typeof startBrowser>>;
  let dir: string, caFile: string, publicUrl: string, issuer: string, wiki: string, proxyPort: number;

  beforeAll(async () => {
    const [port, certificate] = [await freePort(), await selfSignedCertificate()];
    [dir, proxyPort] = [tempDir(), await freePort()];
    [caFile, wiki] = [join(dir, 'fullchain.pem'), `https://127.0.0.1:${port}`];
    writeFileSync(caFile, certificate.cert);
    writeFileSync(join(dir, 'privkey.pem'), certificate.key);

    const settings = { ...parseEnv(recipe('latchkey.env', { 'auth.example.com': `localhost:${port}` })) } as any;
    [stack, newTab] = await Promise.all([startStack({ settings }), startBrowser()]);
    app = await stack.createApp();
    publicUrl = settings.PUBLIC_URL;
    issuer = `${publicUrl}/v1/applications/${app.id}`;
    const servers = recipe('latchkey.conf', {
      'listen 443': `listen 127.0.0.1:${port}`,
      'auth.example.com': 'localhost',
      'wiki.example.com': '127.0.0.1',
      '/etc/ssl/example.com': dir,
      '/var/log/nginx': dir,
      'http://127.0.0.1:3000': stack.url,
      ':4180': `:${proxyPort}`,
    });
    await startNginx(dir, servers, port);
  });

  const openTab = (options = {}) => newTab({ ignoreHTTPSErrors: true, ...options });
  const createUser = async (more = {}) => ok(await app.post(USERS, { email: newAddress(), ...more }));
  const createClient = async (callback: string, more = {}) =>
    ok(await stack.admin.post(`/v1/applications/${app.id}/clients`, { name: 'C', redirect_uris: [callback], ...more }));

  /** From the hosted page's form, until the browser has left Latchkey. */
  async function signIn(tab: Tab, email: string, by: 'link' | 'code') {
    const earlier = stack.relay.mailsTo(email).length;
    await tab.locator('input[type=email]').fill(email);
    await tab.keyboard.press('Enter');
    const codeField = tab.locator('input[autocomplete=one-time-code]');
    await codeField.waitFor();
    const { text } = await stack.relay.waitFor(() => stack.relay.mailsTo(email)[earlier]);
    const [link, code] = [/^https:\S+$/m.exec(text)[0], /(?<![\w=])\d{8}(?!\w)/.exec(text)[0]];
    if (by === 'link') await tab.goto(link);
    else await codeField.fill(code).then(() => tab.keyboard.press('Enter'));
    await tab.waitForURL(({ origin }) => origin !== publicUrl);
    expect(tab.problems).toEqual([]);
    return { link, code };
  }

  describe('openid-client', () => {
    let site: string;
    beforeAll(async () => {
      site = (await startSite((_visit, response) => response.end('The client'))).url;
    });

    /** This process cannot be given a CA once it runs, so its own requests go past nginx. */
    const discover = ({ client_id }, authentication: oidc.ClientAuth) =>
      oidc.discovery(new URL(issuer), client_id, undefined, authentication, {
        execute: [oidc.enableNonRepudiationChecks],
        [oidc.customFetch]: (url, options) => fetch(url.replace(publicUrl, stack.url), options as RequestInit),
      });

    /** Sends the tab off, and answers the step that trades the code which it comes back with. */
    async function begin(tab: Tab, config: oidc.Configuration, more = {}) {
      const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];
      const url = oidc.buildAuthorizationUrl(config, {
        redirect_uri: `${site}/callback`,
        scope: 'openid email profile offline_access',
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...{ state, nonce, max_age: '3600', ...more },
      });
      await tab.goto(url.href);
      const checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce, maxAge: 3600 };
      return () => oidc.authorizationCodeGrant(config, new URL(tab.url()), checks);
    }

    test('signs in by link, reads userinfo, refreshes and revokes', async () => {
      const user = await createUser({ name: 'Jane Doe', claims: { groups: ['staff'] } });
      const client = await createClient('http://127.0.0.1/callback');
      const [tab, config] = [await openTab(), await discover(client, oidc.ClientSecretBasic(client.client_secret))];
      const finish = await begin(tab, config);
      await signIn(tab, user.email, 'link');
      const tokens = await finish();

      const identity = { sub: user.id, email: user.email, email_verified: true, name: 'Jane Doe', groups: ['staff'] };
      expect(tokens.claims()).toMatchObject({ ...identity, iss: issuer, aud: client.client_id });
      expect(await oidc.fetchUserInfo(config, tokens.access_token, user.id)).toMatchObject(identity);

      ok(await stack.admin.post(`/v1/applications/${app.id}/rotate-signing-key`));
      const renewed = await oidc.refreshTokenGrant(config, tokens.refresh_token);
      expect(renewed.refresh_token).not.toBe(tokens.refresh_token);
      expect(renewed.claims()).toMatchObject(identity);

      await oidc.tokenRevocation(config, renewed.refresh_token);
      await expect(oidc.refreshTokenGrant(config, renewed.refresh_token)).rejects.toMatchObject({
        error: 'invalid_grant',
      });
      await expect(oidc.fetchUserInfo(config, renewed.access_token, user.id)).rejects.toMatchObject({ status: 401 });
    });

    test('signs in by code, enters a public client without a mail, and logs out of both', async () => {
      const [email, tab] = [newAddress(), await openTab()];
      const client = await createClient(`${site}/callback`, { post_logout_redirect_uris: [`${site}/bye`] });
      const config = await discover(client, oidc.ClientSecretPost(client.client_secret));
      const finish = await begin(tab, config);
      await signIn(tab, email, 'code');
      const tokens = await finish();

      const other = await discover(await createClient(`${site}/callback`, { public: true }), oidc.None());
      const otherTokens = await (await begin(tab, other))();
      expect([otherTokens.claims().sub, stack.relay.mailsTo(email).length]).toEqual([tokens.claims().sub, 1]);

      const logout = { id_token_hint: tokens.id_token, post_logout_redirect_uri: `${site}/bye`, state: 'a b' };
      await tab.goto(oidc.buildEndSessionUrl(config, logout).href);
      expect([tab.url().split('?')[0], new URL(tab.url()).searchParams.get('state')]).toEqual([`${site}/bye`, 'a b']);
      await expect(oidc.refreshTokenGrant(other, otherTokens.refresh_token)).rejects.toMatchObject({
        error: 'invalid_grant',
      });
      await expect((await begin(tab, config, { prompt: 'none' }))()).rejects.toMatchObject({ error: 'login_required' });
    });

    test("a client's tokens do not pass express-oauth2-jwt-bearer, which takes verify's by issuer and audience", async () => {
      const port = await freePort();
      const env = { LATCHKEY_ISSUER: issuer, LATCHKEY_APP: app.id, NODE_EXTRA_CA_CERTS: caFile };
      await runScript(recipe('api.mjs', { 4001: port }), env);
      const ask = (token) => fetch(`http://127.0.0.1:${port}/me`, { headers: { authorization: `Bearer ${token}` } });
      const { user, tokens } = await app.signIn();
      expect(await (await ask(tokens.access_token)).json()).toEqual({ id: user.id });

      const [tab, client] = [await openTab(), await createClient(`${site}/callback`, { public: true })];
      const finish = await begin(tab, await discover(client, oidc.None()));
      await signIn(tab, user.email, 'code');
      const { id_token, access_token } = await finish();
      const foreign = (await (await stack.createApp()).signIn()).tokens.access_token;
      for (const token of [id_token, access_token, foreign]) expect((await ask(token)).status).toBe(401);
    });
  });

  test('Auth.js signs in', async () => {
    const [port, email, tab] = [await freePort(), newAddress(), await openTab()];
    const client = await createClient('http://127.0.0.1/auth/callback/latchkey');
    await runScript(recipe('app.mjs', { 4000: port }), {
      LATCHKEY_ISSUER: client.issuer,
      LATCHKEY_CLIENT_ID: client.client_id,
      LATCHKEY_CLIENT_SECRET: client.client_secret,
      AUTH_SECRET: randomBytes(32).toString('hex'),
      NODE_EXTRA_CA_CERTS: caFile,
    });
    // Auth.js's own page takes its logos from its site.
    await tab.route('https://authjs.dev/**', (route) => route.abort());
    await tab.goto(`http://127.0.0.1:${port}`);
    await tab.getByRole('button', { name: 'Sign in with Latchkey' }).click();
    await signIn(tab, email, 'link');
    expect(await tab.locator('body').innerText()).toBe(`Signed in as ${email}`);
  });

  describeWith('oauth2-proxy')('oauth2-proxy behind nginx', () => {
    let page: Awaited<ReturnType<typeof startSite>>;
    let proxy: Child;
    const visitsOf = (email: string) => page.visits.filter(({ headers }) => headers['x-forwarded-email'] === email);

    beforeAll(async () => {
      page = await startSite(({ url }, response) => response.end(`The wiki at ${url}`));
      const client = await createClient(`${wiki}/oauth2/callback`);
      const config = recipe('oauth2-proxy.cfg', {
        ISSUER: client.issuer,
        CLIENT_ID: client.client_id,
        CLIENT_SECRET: client.client_secret,
        COOKIE_SECRET: randomBytes(16).toString('hex'),
        'https://wiki.example.com': wiki,
        'http://127.0.0.1:8080': page.url,
        ':4180': `:${proxyPort}`,
        '"1m"': '"1s"',
      });
      proxy = await startOauth2Proxy(config, proxyPort, caFile);
    });

    test('a member of the group reaches the page that they asked for, and is refreshed until they are disabled', async () => {
      const [user, tab] = [await createUser({ claims: { groups: ['staff'] } }), await openTab()];
      await tab.goto(`${wiki}/plans?year=2030`);
      await signIn(tab, user.email, 'code');
      expect(await tab.locator('body').innerText()).toBe('The wiki at /plans?year=2030');
      expect(visitsOf(user.email)[0].headers).toMatchObject({
        'x-forwarded-user': user.id,
        'x-forwarded-groups': 'staff',
      });

      ok(await app.patch(`${USERS}/${user.id}`, { claims: { groups: ['staff', 'editors'] } }));
      await eventually(async () => {
        await tab.reload();
        expect(visitsOf(user.email).at(-1).headers['x-forwarded-groups']).toBe('staff,editors');
      });

      ok(await app.patch(`${USERS}/${user.id}`, { status: 'disabled' }));
      // It goes on admitting them until the last ID token expires, as the manual says.
      await eventually(async () => (await tab.reload(), /Unable to refresh session.*invalid_grant/.test(proxy.output)));
    });

    test('someone outside the group is refused', async () => {
      const [user, tab] = [await createUser({ claims: { groups: ['guests'] } }), await openTab()];
      await tab.goto(wiki);
      const callback = tab.waitForResponse((response) => response.url().startsWith(`${wiki}/oauth2/callback`));
      await signIn(tab, user.email, 'code');
      expect([(await callback).status(), visitsOf(user.email)]).toEqual([403, []]);
    });

    test("Latchkey believes nginx about the visitor's address, and not the visitor", async () => {
      const user = await createUser({ claims: { groups: ['staff'] } });
      const tab = await openTab({ extraHTTPHeaders: { 'x-forwarded-for': '203.0.113.9' } });
      await tab.goto(wiki);
      await signIn(tab, user.email, 'code');
      const [login] = await eventsOf(app, `type=user.login&user_id=${user.id}`);
      expect(login.data.client_ip).toBe('127.0.0.1');
      expect(stack.logs()).not.toContain('TRUSTED_PROXIES');
    });

    // Last, since it stops the API.
    test("nginx logs neither a link's token nor an authorization code, even when Latchkey is down", async () => {
      const [user, tab] = [await createUser({ claims: { groups: ['staff'] } }), await openTab()];
      await tab.goto(wiki);
      const callback = tab.waitForRequest((request) => request.url().startsWith(`${wiki}/oauth2/callback`));
      const link = new URL((await signIn(tab, user.email, 'link')).link);
      await stack.apis[0].stop();
      expect((await tab.goto(link.href)).status()).toBe(502);

      const logs = () => ['access.log', 'error.log'].map((name) => readFileSync(join(dir, name), 'utf8')).join('');
      await eventually(() => logs().includes(`${link.pathname}" 502`));
      expect(logs()).toContain('/oauth2/callback" 302');
      expect(logs()).not.toContain(link.searchParams.get('token'));
      expect(logs()).not.toContain(new URL((await callback).url()).searchParams.get('code'));
    });
  });
});
