import { newSession, UNMAILED, USERS } from '../support/accounts.js';
import { startBrowser } from '../support/browser.js';
import { lockTables } from '../support/locks.js';
import { describeWith } from '../support/programs.js';
import { startSite } from '../support/site.js';
import { startStack } from '../support/stack.js';

describeWith('chromium')('a page that calls the routes with user access', () => {
  test('reads refusals on an allowed origin, and on no other', async () => {
    const blank = (_visit, response) => response.setHeader('content-type', 'text/html').end();
    const [allowed, other] = [await startSite(blank), await startSite(blank)];
    const settings = { MAX_REQUESTS_IN_FLIGHT: '1' };
    const [stack, newTab] = await Promise.all([startStack({ workers: 0, settings }), startBrowser()]);
    const app = await stack.createApp({ ...UNMAILED, allowed_origins: [allowed.url] });
    const { browser } = await newSession(app);

    async function tabOn({ url }) {
      const tab = await newTab();
      // Playwright answers preflights by itself while it routes requests.
      await tab.context().unrouteAll();
      await tab.goto(url);
      return (header: string, init: object = {}) =>
        tab.evaluate(
          ([to, options, name]: any) =>
            fetch(to, options).then(
              ({ status, headers }) => `${status} ${headers.get(name)}`,
              () => 'blocked',
            ),
          [`${stack.url}${USERS}/me`, { headers: browser.headers, ...init }, header],
        );
    }
    const tabs = [await tabOn(allowed), await tabOn(other)];
    const fromBoth = async (header: string, init?: object) => [
      await tabs[0](header, init),
      await tabs[1](header, init),
    ];

    // First, so that the preflight too meets the overload.
    const lock = await lockTables(stack.database, 'users');
    const held = app.get(USERS);
    await lock.untilWaiting(1);
    expect(await fromBoth('retry-after')).toEqual(['503 2', 'blocked']);
    await lock.release();
    await held;

    const large = { method: 'PATCH', body: 'x'.repeat(70_000) };
    expect(await fromBoth('cache-control', large)).toEqual(['413 no-store', 'blocked']);
    expect(await fromBoth('www-authenticate', { headers: app.as('wrong').headers })).toEqual(['401 Bearer', 'blocked']);
  });
});
