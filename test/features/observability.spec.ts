import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { logLines, readMetrics, statusOf } from '../support/observe.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

describe('what an operator sees', () => {
  let stack: Stack;
  let app: TestApp;
  beforeAll(async () => {
    stack = await startStack({ settings: { LOG_LEVEL: 'debug' } });
    app = await stack.createApp();
  });

  const lineFor = ({ headers }) =>
    eventually(() => logLines(stack.apis[0]).find((line) => line.request_id === headers.get('x-request-id')) ?? false);

  test('metrics count requests, sign-ins, deliveries and their delay', async () => {
    await app.signIn();
    await app.verify('mlk_wrong');
    const verify = 'method="POST",route="/v1/auth/magic-link/verify"';
    await eventually(async () => {
      expect(await readMetrics(stack.apis[0])).toMatchObject({
        [`latchkey_http_requests_total{${verify},status="200"}`]: 1,
        [`latchkey_http_requests_total{${verify},status="401"}`]: 1,
        [`latchkey_http_request_duration_seconds_count{${verify}}`]: 2,
        'latchkey_sign_ins_total{method="link"}': 1,
        'latchkey_sign_ins_total{method="code"}': 0,
      });
      expect(await readMetrics(stack.workers[0])).toMatchObject({
        'latchkey_mail_deliveries_total{outcome="sent"}': 1,
        'latchkey_mail_deliveries_total{outcome="failed"}': 0,
        'latchkey_mail_delay_seconds_bucket{le="60"}': 1,
        latchkey_oldest_unsent_mail_age_seconds: 0,
      });
    });
  });

  test('no series is added by more applications, users or unknown paths, and all are named latchkey_', async () => {
    const seriesAfterUse = async () => {
      const another = await stack.createApp();
      const { user } = await another.signIn();
      ok(await another.get(`/v1/auth/users/${user.id}`));
      await lineFor(await another.get(`/nowhere/${user.id}?q=${user.id}`));
      const names = (await Promise.all([stack.apis[0], stack.workers[0]].map(readMetrics))).flatMap(Object.keys);
      expect(names.filter((name) => !name.startsWith('latchkey_') || /app_|usr_|@/.test(name))).toEqual([]);
      return names.filter((name) => !name.startsWith('latchkey_nodejs_'));
    };
    const first = await seriesAfterUse();
    expect(await seriesAfterUse()).toEqual(first);
  });

  test('both processes serve probes on OPS_PORT, and metrics are not on the public port', async () => {
    for (const { opsUrl } of [stack.apis[0], stack.workers[0]]) {
      const statuses = await Promise.all(['/healthz', '/readyz', '/docs'].map((path) => statusOf(opsUrl + path)));
      expect(statuses).toEqual([200, 200, 404]);
    }
    expect(await statusOf(`${stack.url}/metrics`)).toBe(404);
  });

  test('each request is one JSON line under its request id, and a refusal has its cause', async () => {
    const send = { method: 'POST', route: '/v1/auth/magic-link/send', application_id: app.id, ms: expect.any(Number) };
    expect(await lineFor(await app.send(newAddress()))).toMatchObject({ ...send, level: 'info', status: 200 });
    const refused = await app.send(newAddress(), { redirect_url: 'https://elsewhere.example.com/' });
    expect(await lineFor(refused)).toMatchObject({
      ...send,
      request_id: refused.body.meta.request_id,
      level: 'warn',
      status: 400,
      code: 'validation_error',
      cause: expect.stringContaining('redirect_url'),
    });
  });

  test('a refused mail is logged by its id, and no line holds an address or a secret', async () => {
    const email = newAddress();
    stack.relay.refuse = { at: 'rcpt', code: 550, message: `<${email}> is unknown`, to: email };
    const id = (await app.send(email)).headers.get('x-magic-link-id');
    const line = { link_request_id: id, level: 'warn', outcome: 'failed', cause: expect.stringContaining('550') };
    await eventually(() => expect(logLines(stack.workers[0])).toContainEqual(expect.objectContaining(line)));
    await lineFor(await app.get(`/v1/auth/users?email=${email}`));
    expect(stack.logs()).not.toMatch(/@example|mlk_|zrt_|za_sec_|eyJ/);
  });

  test('a fault of ours is a 500 whose detail is only in the log, under the request id', async () => {
    await stack.database.query('ALTER TABLE users RENAME TO mislaid');
    const answer = await app.get('/v1/auth/users');
    await stack.database.query('ALTER TABLE mislaid RENAME TO users');
    expect([answer.status, answer.text]).toEqual([500, expect.not.stringContaining('users')]);
    expect(await lineFor(answer)).toMatchObject({ level: 'error', cause: expect.stringContaining('users') });
  });
});
