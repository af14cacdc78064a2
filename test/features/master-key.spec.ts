import { Webhook } from 'standardwebhooks';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { latchkey, startService } from '../support/processes.js';
import { startReceiver } from '../support/receiver.js';
import { startStack } from '../support/stack.js';

describe('rotating the master key', () => {
  let stack, app, receiver, webhook, sessions, links, oldKey, newKey;
  beforeAll(async () => {
    stack = await startStack({ settings: { WEBHOOK_ALLOW_PRIVATE: 'true' } });
    app = await stack.createApp({ include_code: true });
    receiver = await startReceiver();
    const body = { url: receiver.url, events: ['user.login'] };
    webhook = ok(await stack.admin.post(`/v1/applications/${app.id}/webhooks`, body));
    // From here on, the secret that the receiver has is a replaced one.
    ok(await stack.admin.post(`/v1/applications/${app.id}/webhooks/${webhook.id}/rotate-secret`));
    ok(await stack.admin.post(`/v1/applications/${app.id}/clients`, { name: 'Wiki', redirect_uris: [receiver.url] }));
    sessions = [await app.signIn(), await app.signIn()];
    links = await Promise.all([1, 2, 3, 4].map(() => app.mailLink()));
    oldKey = stack.settings.MASTER_KEY;
    newKey = (await latchkey(['keys', 'generate'])).stdout.trim();
    await Promise.all([stack.apis[0].stop(), stack.workers[0].stop()]);
  }, 180_000);

  const withKeys = (MASTER_KEY, MASTER_KEY_PREVIOUS?) => ({
    ...stack.apis[0].settings,
    MASTER_KEY,
    MASTER_KEY_PREVIOUS,
  });

  /** Spends a session, a link and a code from before the rotation. */
  async function expectNobodySignedOut(): Promise<void> {
    const [{ tokens }, byLink, byCode] = [sessions.pop(), links.pop(), links.pop()];
    ok(await app.as(tokens.access_token).get('/v1/auth/users/me'));
    ok(await app.refresh(tokens.refresh_token));
    ok(await app.verifyCode(byCode.email, byCode.code));
    const { user } = ok(await app.verify(byLink.token));
    const { body, headers } = await eventually(
      () => receiver.posts.find((post) => post.body.includes(user.id)) ?? false,
    );
    expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({ type: 'user.login' });
  }

  test.each([['api'], ['worker'], ['keys', 'rewrap']].map((args) => [args]))(
    'a wrong MASTER_KEY stops %j, which says so',
    async (args) => {
      const { code, stdout, stderr } = await latchkey(args, withKeys(newKey));
      expect([code, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(/^latchkey: MASTER_KEY is not the key .*MASTER_KEY_PREVIOUS\n$/);
    },
  );

  test('with both keys, sessions, links, codes and webhooks work, and rewrap runs beside them', async () => {
    const both = withKeys(newKey, oldKey);
    const service = await startService('serve', both);
    await expectNobodySignedOut();
    const { json } = await latchkey(['doctor', '--json'], { ...both, PUBLIC_URL: service.url });
    expect(json).toContainEqual({
      check: 'master key',
      status: 'warn',
      detail: expect.stringMatching(/^5 .*keys rewrap/),
    });
    expect((await latchkey(['keys', 'rewrap', '--json'], both)).json).toEqual({ rewrapped: 5 });
    await app.signIn();
    await service.stop();
  });

  test('after rewrap they work with the new key alone, and the old key opens nothing', async () => {
    const service = await startService('serve', withKeys(newKey));
    await expectNobodySignedOut();
    await service.stop();
    expect((await latchkey(['api'], withKeys(oldKey))).stderr).toContain('MASTER_KEY is not the key');
  });
});
