import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { startExample } from '../support/example.js';
import { ok } from '../support/http.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, readMail, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;
let settings;
let example;

beforeAll(async () => {
  stack = await startStack();
  app = await stack.createApp({ redirect_uris: ['http://127.0.0.1/callback'], sends_per_address: 2 });
  settings = { LATCHKEY_URL: stack.url, LATCHKEY_KEY: app.created.public_key, LATCHKEY_SECRET: app.created.secret_key };
  example = await startExample(settings);
});

/** Keeps cookies and follows redirects, as a browser does. */
class Visitor {
  constructor(
    readonly site = example.url,
    readonly cookies = new Map<string, string>(),
  ) {}

  async go(path: string, form?: Record<string, string>, origin = this.site) {
    const url = new URL(path, this.site).href;
    const response = await fetch(url, {
      ...(form && { method: 'POST', body: new URLSearchParams(form) }),
      headers: { origin, cookie: [...this.cookies].map((pair) => pair.join('=')).join('; ') },
      redirect: 'manual',
    });
    for (const line of response.headers.getSetCookie()) {
      expect(line).toMatch(/; HttpOnly; SameSite=Lax$/);
      const [name, value] = line.split(/[=;]/);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const location = response.headers.get('location');
    return location ? this.go(location) : { url, status: response.status, text: await response.text() };
  }

  async askForLink(email = newAddress()) {
    expect((await this.go('/login', { email })).text).toContain('Check your mail');
    return { email, ...readMail(await stack.relay.waitFor(() => stack.relay.mails.find(({ to }) => to === email))) };
  }

  async signIn() {
    const mailed = await this.askForLink();
    await this.go(mailed.link);
    expect((await this.go('/callback', {})).text).toContain(`You are ${mailed.email}.`);
    return mailed;
  }
}

test('opening the link takes the token out of the URL and the page, and spends nothing', async () => {
  const { email, link, token } = await new Visitor().askForLink();
  const page = await new Visitor().go(link);
  expect([page.url, page.text.includes(token)]).toEqual([`${example.url}/callback`, false]);
  expect(ok(await app.get(`/v1/auth/magic-link/requests?email=${email}`))).toMatchObject([{ status: 'pending' }]);
});

test('the click signs in, and posting it again verifies nothing', async () => {
  const visitor = new Visitor();
  const { email } = await visitor.signIn();
  expect([...visitor.cookies.keys()]).toEqual(['access_token', 'refresh_token']);
  expect((await visitor.go('/callback', {})).text).toContain(`You are ${email}.`);
});

test('a used link says so', async () => {
  const { link } = await new Visitor().signIn();
  const late = new Visitor();
  await late.go(link);
  expect(await late.go('/callback', {})).toMatchObject({ status: 401, text: expect.stringContaining('link is used') });
});

test('a refused send is shown, not taken for a mail', async () => {
  const [visitor, email] = [new Visitor(), newAddress()];
  expect(await visitor.go('/login', { email: 'jane' })).toMatchObject({
    status: 400,
    text: expect.stringContaining('@'),
  });
  for (let sent = 0; sent < 2; sent++) await visitor.askForLink(email);
  expect(await visitor.go('/login', { email })).toMatchObject({ status: 429, text: expect.stringContaining('15 min') });
});

test('a dead access token is refreshed, and signing out ends the session', async () => {
  const visitor = new Visitor();
  const { email } = await visitor.signIn();
  visitor.cookies.set('access_token', 'no.longer.good');
  expect((await visitor.go('/')).text).toContain(`You are ${email}.`);

  const copy = new Visitor(example.url, new Map(visitor.cookies));
  await visitor.go('/logout', {});
  expect(visitor.cookies.size).toBe(0);
  expect((await copy.go('/')).text).toContain('Email me a link');
});

test("another site's form is refused", async () => {
  const visitor = new Visitor();
  await visitor.signIn();
  expect([(await visitor.go('/logout', {}, 'https://other.example')).status, visitor.cookies.size]).toEqual([403, 2]);
});

test('with Latchkey down it promises no mail, and signs nobody out', async () => {
  const signedIn = new Visitor();
  await signedIn.signIn();
  const cutOff = await startExample({ ...settings, LATCHKEY_URL: `http://127.0.0.1:${await freePort()}` });
  const visitor = new Visitor(cutOff.url, signedIn.cookies);
  expect((await visitor.go('/login', { email: newAddress() })).status).toBe(503);
  expect([(await visitor.go('/')).status, visitor.cookies.size]).toEqual([503, 2]);
});

test('without its settings it names them', async () => {
  await expect(startExample({})).rejects.toThrow(/Ended with 1 .*\nSet LATCHKEY_URL, LATCHKEY_KEY and LATCHKEY_SECRET/);
});

test('send and verify need nothing but fetch, as code for the hosted service calls them', async () => {
  const call = (route, body) =>
    fetch(`${stack.url}/v1/auth/magic-link/${route}`, {
      method: 'POST',
      headers: {
        'X-Application-Key': settings.LATCHKEY_KEY,
        'X-Application-Secret': settings.LATCHKEY_SECRET,
        'Content-Type': 'application/json',
      },
      body: JSON.stringify(body),
    }).then((response) => response.json());
  const email = newAddress();
  expect(await call('send', { email, redirect_url: `${example.url}/callback` })).toEqual({
    data: { success: true, message: 'Magic link sent' },
  });
  const { token } = readMail(await stack.relay.waitFor(() => stack.relay.mails.find(({ to }) => to === email)));
  expect((await call('verify', { token })).data).toMatchObject({ user: { email }, tokens: { token_type: 'Bearer' } });
  expect((await call('verify', { token })).error.code).toBe('invalid_token');
});
