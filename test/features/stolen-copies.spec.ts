import { onCleanUp } from '../support/clean-up.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { generateLink, LINKS, PKCE, requestLink, settledRequest } from '../support/link-steps.js';
import { startService } from '../support/processes.js';
import { type TestRedis, withRedis } from '../support/redis.js';
import { describeOnBothQueues, startStack } from '../support/stack.js';
import { newAddress, readMail } from '../support/test-app.js';

/** Jobs are deleted once done, so this keeps every command instead of reading what is left. */
async function recordCommands(redis: TestRedis) {
  const commands: string[] = [];
  const monitor = await withRedis(redis, (client) => client.monitor());
  monitor.on('monitor', (_time, args) => commands.push(args.join(' '))).on('error', () => undefined);
  onCleanUp(() => monitor.disconnect());
  return commands;
}

describeOnBothQueues('a stolen copy', (queue) => {
  test('of the database, the queue and the logs holds no token, code or secret', async () => {
    const password = 'relay-password-1';
    const stack = await startStack({ queue, workers: 0, relay: { password }, settings: { LOG_LEVEL: 'debug' } });
    const { database, relay, redis, settings } = stack;
    const commands = redis ? await recordCommands(redis) : [];
    const app = await stack.createApp({ include_code: true, allow_generate: true, link_mode: 'confirm' });

    // Copied once while a job waits, too.
    const waiting = await requestLink(app);
    const early = await eventually(async () => {
      const copy = (await database.dump()) + commands.join('\n');
      return copy.split(waiting).length > 2 && copy;
    });
    stack.workers.push(await startService('worker', settings));
    await settledRequest(app, waiting);

    const byLink = await app.mailLink(newAddress(), { code_challenge: PKCE.challenge });
    const byCode = await app.mailLink();
    const generated = await generateLink(app);
    for (const method of ['GET', 'POST']) await stack.anonymous.call(method, `/confirm?token=${byLink.token}`);
    const first = ok(await app.verify(byLink.token, { code_verifier: PKCE.verifier }));
    const second = ok(await app.verifyCode(byCode.email, byCode.code));
    const refreshed = ok(await app.refresh(first.tokens.refresh_token));
    ok(await app.as(second.tokens.access_token).get('/v1/auth/users/me'));

    // A spam filter that quotes the mail back.
    relay.refuse = { at: 'data', code: 554 };
    relay.before = () => void (relay.refuse.message = relay.received.at(-1).text.replace(/\s+/g, ' '));
    expect((await settledRequest(app, await requestLink(app))).last_error).toMatch(/554 .*\[hidden\]/);

    // Callers that put a secret in the wrong place.
    const { token } = generated;
    const mistakes = [
      await app.verify(byLink.token),
      await app.post(`${LINKS}/verify`, `{"token":${token}}`),
      await app.post(`${LINKS}/verify`, { [token]: '' }),
      await app.post(`${LINKS}/verify-code`, { [byCode.code]: '' }),
      await app.post(`${LINKS}/verify-code`, { [`code ${byCode.code}`]: '' }),
      await app.post(`${LINKS}/verify`, { [PKCE.verifier]: '' }),
      await app.get(`${LINKS}/verify?token=${token}`),
      await app.get(`${LINKS}/requests/${token}`),
      await app.get(`/${token}/%E0%A4%A`),
      await app.send(token),
      await app.send(newAddress(), { redirect_url: generated.url }),
      await app.call('POST', `${LINKS}/send`, {}, { 'x-application-key': app.created.secret_key }),
      await app.refresh(token),
    ];
    expect(mistakes.filter(({ status }) => status < 400 || status >= 500)).toEqual([]);
    await stack.apis[0].waitFor(new RegExp(mistakes.at(-1).body.meta.request_id));
    await stack.workers[0].waitFor(/A mail was not sent/);

    const mailed = relay.received.map(readMail);
    const secrets = [
      ...mailed.map((mail) => mail.token),
      ...[first, second, refreshed].flatMap(({ tokens }) => [tokens.refresh_token, tokens.access_token]),
      ...[token, PKCE.verifier, app.created.secret_key, settings.MASTER_KEY, settings.ADMIN_TOKEN, password],
    ];
    expect(mailed).toHaveLength(4);
    const copies = [early, await database.dump(), commands.join('\n'), stack.logs()].join('\n');
    // By their tails, since one stored without its prefix would be no safer; and as bytea would show them.
    const forms = secrets
      .map((secret) => secret.slice(-24))
      .flatMap((tail) => [tail, Buffer.from(tail).toString('hex')]);
    expect(forms.filter((form) => copies.includes(form))).toEqual([]);
    expect(mailed.map(({ code }) => code).filter((code) => new RegExp(`\\b${code}\\b`).test(copies))).toEqual([]);
    expect(copies).not.toMatch(/PRIVATE KEY|"d"+:/);
  });
});
