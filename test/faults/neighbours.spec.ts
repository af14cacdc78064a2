import { UNMAILED, USERS } from '../support/accounts.js';
import { cleanUp } from '../support/clean-up.js';
import { ok } from '../support/http.js';
import { atOnce, generateLink, requestLink, troubledRequest } from '../support/link-steps.js';
import { pileLinks } from '../support/piles.js';
import { startService } from '../support/processes.js';
import { startReceiver } from '../support/receiver.js';
import { startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';

afterEach(cleanUp);

test.each([1, 20])(
  'with 300 events waiting for %i receivers that hang, other webhooks arrive before any of those gives up',
  async (hanging) => {
    const stack = await startStack({ workers: 0, settings: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
    const [silent, sibling, neighbour] = [
      await startReceiver(() => undefined),
      await startReceiver(),
      await startReceiver(),
    ];
    const [app, other] = [await stack.createApp(), await stack.createApp()];
    const subscribe = async ({ id }, { url }) => ok(await stack.admin.post(`/v1/applications/${id}/webhooks`, { url }));
    const createUser = async (where) => ok(await where.post(USERS, { email: newAddress() }));
    await atOnce(hanging, () => subscribe(app, silent));
    for (let made = 0; made < 300; made += 10) await atOnce(10, () => createUser(app));
    await startService('worker', stack.settings);
    await silent.waitForPosts(64);

    await Promise.all([subscribe(app, sibling), subscribe(other, neighbour)]);
    await Promise.all([createUser(app), createUser(other)]);
    await Promise.all([sibling.waitForPosts(1), neighbour.waitForPosts(1)]);
    expect(await stack.database.query('SELECT id FROM webhook_deliveries WHERE last_error IS NOT NULL')).toEqual([]);
  },
);

test("300,000 overdue mails of one application do not hold back another's greylisted mail", async () => {
  const stack = await startStack({ relay: { delayMs: 100 }, settings: { SMTP_POOL_SIZE: '4' } });
  const { relay, database } = stack;
  const [busy, quiet] = [await stack.createApp(UNMAILED), await stack.createApp()];
  const overdue = {
    email: `'u' || n || '@pile.example.com'`,
    delivery: `'queued'`,
    due_at: `now() - interval '1 min'`,
  };
  await pileLinks(database, (await generateLink(busy)).id, 300_000, overdue);
  await relay.waitFor(() => relay.mails.length > 50);

  const email = newAddress();
  relay.refuse = { at: 'rcpt', code: 450, message: '4.2.0 Greylisted', to: email, times: 1 };
  await troubledRequest(quiet, await requestLink(quiet, email));
  const before = relay.mails.length;
  const mail = await relay.waitForMail(email);
  // The relay takes 40 a second at most, and the retry is due within 2 s.
  expect(relay.mails.indexOf(mail) - before).toBeLessThan(240);
  // A worker takes no more than it can send soon.
  const claimed = await database.query('SELECT FROM link_requests WHERE attempts > 0');
  expect(claimed.length - relay.mails.length).toBeLessThanOrEqual(16 * 4);
});
