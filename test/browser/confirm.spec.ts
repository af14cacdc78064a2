import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { accessibilityFaults, heading, PHONE, startBrowser, submit, type Tab } from '../support/browser.js';
import { eventually } from '../support/eventually.js';
import { describeWith } from '../support/programs.js';
import { startSite } from '../support/site.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40"/></svg>';

describeWith('chromium')('the confirm page', () => {
  let stack: Stack;
  let app: TestApp;
  let newTab: Awaited<ReturnType<typeof startBrowser>>;
  let site: Awaited<ReturnType<typeof startSite>>;
  let furtherSite: typeof site;

  const createApp = (more = {}) =>
    stack.createApp({
      link_mode: 'confirm',
      redirect_uris: [`${site.url}/cb`, `${site.url}/onward`, 'acme://signed-in'],
      branding: { support_email: 'help@example.com' },
      ...more,
    });

  async function open(link: string, options = {}) {
    const tab = await newTab({ viewport: PHONE, ...options });
    await tab.goto(link);
    return tab;
  }

  beforeAll(async () => {
    const PORT = String(await freePort());
    const settings = { PORT, PUBLIC_URL: `http://127.0.0.1:${PORT}/auth` };
    [stack, newTab] = await Promise.all([startStack({ settings }), startBrowser()]);
    const welcome = (_visit, response) => response.setHeader('content-type', 'text/html').end('<h1>Welcome</h1>');
    furtherSite = await startSite(welcome);
    site = await startSite((visit, response) =>
      visit.url.startsWith('/onward')
        ? response.writeHead(302, { location: `${furtherSite.url}/home` }).end()
        : welcome(visit, response),
    );
    app = await createApp();
  });

  test('a scanner that runs scripts and follows every link spends nothing, and reaches no callback', async () => {
    const { id, link, token } = await app.mailLink();
    const scanner = await open(link);
    await scanner.waitForLoadState('networkidle');
    expect([scanner.url(), (await scanner.content()).includes(token)]).toEqual([link, false]);
    const targets = await scanner.evaluate<string[]>(
      `[...document.querySelectorAll('a, form')].map((each) => each.href ?? each.action)`,
    );
    expect(targets).toEqual([link, 'mailto:help@example.com']);
    await scanner.goto(targets[0]);
    await scanner.request.head(link);

    expect(site.visits.filter(({ url }) => url.includes(token))).toEqual([]);
    expect((await app.linkRequest(id)).status).toBe('pending');
    expect((await app.verify(token)).status).toBe(200);
  });

  test('the button needs no script, and reaches a callback on another origin with no referrer', async () => {
    const { link, token } = await app.mailLink(newAddress(), { redirect_url: `${site.url}/cb?s=a%2Bb#top` });
    const tab = await open(link, { javaScriptEnabled: false });
    await submit(tab, 'Sign in');
    expect(tab.url()).toBe(`${site.url}/cb?s=a%2Bb&token=${token}#top`);
    const visits = site.visits.filter(({ url }) => url.includes(token));
    expect(visits.map(({ method, headers }) => [method, headers.referer])).toEqual([['GET', undefined]]);
    expect([(await app.verify(token)).status, tab.problems]).toEqual([200, []]);
  });

  test('the callback may redirect again, to a third origin', async () => {
    const tab = await open((await app.mailLink(newAddress(), { redirect_url: `${site.url}/onward` })).link);
    await submit(tab, 'Sign in');
    expect([tab.url(), await heading(tab), tab.problems]).toEqual([`${furtherSite.url}/home`, 'Welcome', []]);
  });

  test('an app scheme gets the page in direct mode too, and then a link into the app', async () => {
    const direct = await createApp({ link_mode: 'direct' });
    const { link, token } = await direct.mailLink(newAddress(), { redirect_url: 'acme://signed-in' });
    const tab = await open(link);
    await submit(tab, 'Sign in');
    const href = await tab.getByRole('link', { name: 'Open the app' }).getAttribute('href');
    expect([href, await accessibilityFaults(tab), tab.problems]).toEqual([`acme://signed-in?token=${token}`, [], []]);
  });

  test.each([
    ['This link has already been used', ({ token }) => app.verify(token)],
    ['This link no longer works', ({ id }) => app.delete(`/v1/auth/magic-link/requests/${id}`)],
    [
      'This link has expired',
      ({ id }) => stack.database.query(`UPDATE link_requests SET expires_at = now() WHERE id = $1`, [id]),
    ],
  ])('a link that dies under an open page says: %s', async (why, kill) => {
    const mailed = await app.mailLink();
    const tab = await open(mailed.link);
    await kill(mailed);
    await submit(tab, 'Sign in');
    expect(await heading(tab)).toBe(why);
    await tab.goto(mailed.link);
    expect([await heading(tab), await tab.getByRole('button').count()]).toEqual([why, 0]);
    expect(await accessibilityFaults(tab)).toEqual([]);
    await tab.getByRole('link', { name: 'Back to the website' }).click();
    await tab.waitForURL(`${site.url}/`);
    expect(site.visits.findLast(({ url }) => url === '/').headers.referer).toBeUndefined();
  });

  describe('pressed more than once', () => {
    /** An application whose callback is `answer`, and its page open at a fresh link. */
    async function openFor(answer: Parameters<typeof startSite>[0]) {
      const own = await startSite((visit, response) =>
        visit.url.startsWith('/cb') ? answer(visit, response) : response.end(),
      );
      const owner = await createApp({ redirect_uris: [`${own.url}/cb`] });
      const tab = await open((await owner.mailLink()).link);
      const { x, y } = await tab.getByRole('button').boundingBox();
      // The mouse itself, since Playwright's own click waits for the navigation and for a button that is enabled.
      const press = () => tab.mouse.click(x + 20, y + 20);
      return { owner, tab, press, calls: () => own.visits.filter(({ url }) => url.startsWith('/cb')).length };
    }
    const page = (response, title: string) => response.setHeader('content-type', 'text/html').end(`<h1>${title}</h1>`);
    const arrival = async (tab: Tab) => (await tab.waitForURL(/\/cb\?/), heading(tab));

    test('the button signs in once, though the callback has spent the link and takes 2 s', async () => {
      const { owner, tab, press, calls } = await openFor(async ({ url }, response) => {
        const { status } = await owner.verify(url.split('token=')[1]);
        await sleep(2000);
        page(response, status === 200 ? 'Signed in' : 'Refused');
      });
      await press();
      await eventually(() => calls() === 1);
      await press();
      expect([await arrival(tab), calls(), tab.problems]).toEqual(['Signed in', 1, []]);
    });

    test('the button works again at once after the navigation is stopped', async () => {
      const { tab, press, calls } = await openFor((_, response) => calls() > 1 && page(response, 'Welcome'));
      const devTools = await tab.context().newCDPSession(tab);
      await press();
      await eventually(() => calls() === 1);
      await devTools.send('Page.stopLoading');
      expect(await tab.getByRole('button').getAttribute('aria-disabled')).toBeNull();
      await press();
      expect(await arrival(tab)).toBe('Welcome');
    });

    test('the button works again after a navigation that comes to nothing', async () => {
      const { tab, press, calls } = await openFor((_, response) =>
        calls() > 1 ? page(response, 'Welcome') : response.writeHead(204).end(),
      );
      await press();
      await eventually(() => calls() === 1);
      await tab.getByRole('button').click();
      expect(await arrival(tab)).toBe('Welcome');
    });

    test('the button works again after Back', async () => {
      const { tab, press, calls } = await openFor((_, response) => page(response, 'Welcome'));
      await press();
      await arrival(tab);
      await tab.goBack();
      await press();
      expect([await arrival(tab), calls()]).toEqual(['Welcome', 2]);
    });
  });

  test('a link that was cut short says that it is not valid', async () => {
    const tab = await open((await app.mailLink()).link.slice(0, -5));
    expect([await heading(tab), await accessibilityFaults(tab)]).toEqual(['This link is not valid', []]);
  });

  test.each([
    ['en', undefined, 'Acme'],
    ['ar', '#ffff00', 'Acme'],
    ['ja', '#000000', 'Acme'],
    ['de', '#777777', 'Long'.repeat(40)],
  ])('axe-core finds nothing on a phone, in %s with the colour %s', async (locale, color, name) => {
    const branded = await createApp({ name, branding: { color, support_email: 'help@example.com' } });
    const tab = await open((await branded.mailLink(newAddress(), { locale })).link);
    expect(await tab.locator('html').getAttribute('lang')).toBe(locale);
    expect([await accessibilityFaults(tab), tab.problems]).toEqual([[], []]);
  });

  test("the application's logo is shown, and its host is told no token", async () => {
    const branding = { logo_url: 'https://cdn.example.com/logo.svg' };
    const branded = await createApp({ branding });
    const tab = await newTab();
    const referrers = [];
    await tab.route(branding.logo_url, (route) => {
      referrers.push(route.request().headers().referer || undefined);
      return route.fulfill({ contentType: 'image/svg+xml', body: LOGO });
    });
    await tab.goto((await branded.mailLink()).link);
    expect(await tab.evaluate('document.images[0].naturalWidth')).toBe(80);
    expect([referrers, await accessibilityFaults(tab), tab.problems]).toEqual([[undefined], [], []]);
  });
});
