import { eventually } from '../support/eventually.js';
import { type Answer, Caller } from '../support/http.js';
import { generateLink, LINKS, refusedField } from '../support/link-steps.js';
import { PUBLIC_URL, type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';
import { sendBytes } from '../support/wire.js';

const SEND = `${LINKS}/send`;
const HOST = 'Host: auth.example.com';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  app = await stack.createApp({ allow_generate: true });
});

function expectFailure(answer: Answer, status: number, code: string) {
  expect([answer.status, answer.error?.code]).toEqual([status, code]);
  expect(answer.body).toEqual({
    error: { code, message: expect.stringMatching(/\w+ \w+/), details: answer.error.details },
    meta: { request_id: answer.headers.get('x-request-id') },
  });
  expect(answer.headers.get('x-request-id')).toMatch(/^req_[a-z0-9]+$/);
  expect(answer.headers.get('cache-control')).toBe('no-store');
}

const credentials = () => Object.entries(app.headers).map(([name, value]) => `${name}: ${value}`);

describe('answers', () => {
  test('each has a request id of its own and may not be cached, whatever id the caller offers', async () => {
    const answers = [
      await app.call('POST', SEND, { email: newAddress() }, { 'x-request-id': 'mine' }),
      await app.get(`${LINKS}/requests`),
      await app.get('/confirm'),
      await app.get('/healthz'),
      await app.get('/openapi.json'),
      await app.call('OPTIONS', '/v1/auth/users/me'),
    ];
    const ids = answers.map(({ headers }) => headers.get('x-request-id'));
    expect(ids).toEqual(answers.map(() => expect.stringMatching(/^req_[a-z0-9]+$/)));
    expect(new Set(ids).size).toBe(answers.length);
    expect(answers.map(({ headers }) => headers.get('cache-control'))).toEqual(answers.map(() => 'no-store'));
  });

  test.each([
    ['GET', '/'],
    ['GET', SEND],
    ['PUT', SEND],
    ['PROPFIND', SEND],
    ['QUERY', SEND],
    ['POST', '/v1/auth/magic-link/nothing'],
    ['GET', '/dev/inbox/messages'],
    ['GET', `${LINKS}/requests/mlr_none`],
    ['GET', `${LINKS}/requests/%00`],
    ['GET', `${LINKS}/requests/${'a'.repeat(120)}`],
  ])('what is not there is not_found: %s %s', async (method, path) => {
    expectFailure(await app.call(method, path), 404, 'not_found');
  });

  test('a refusal is logged with its cause, under its request id', async () => {
    const { body, error } = await app.send('jane');
    const line = await eventually(() => new RegExp(`.*${body.meta.request_id}.*`).exec(stack.logs())[0]);
    expect(JSON.parse(line)).toMatchObject({ status: 400, cause: error.message, application_id: app.id });
  });

  test('a link never comes from the Host header', async () => {
    const confirming = await stack.createApp({ allow_generate: true, link_mode: 'confirm' });
    const forwarded = { ...confirming.headers, 'x-forwarded-host': 'other.example', forwarded: 'host=other.example' };
    const { url } = await generateLink(Object.assign(confirming, { headers: forwarded }));
    expect(url).toMatch(new RegExp(`^${PUBLIC_URL}/confirm\\?`));
  });
});

describe('credentials', () => {
  test('missing and wrong ones all get one answer', async () => {
    const other = await stack.createApp();
    const { public_key, secret_key } = app.created;
    const pairs = [
      {},
      { 'x-application-key': public_key },
      { 'x-application-secret': secret_key },
      { 'x-application-key': public_key, 'x-application-secret': other.created.secret_key },
      { 'x-application-key': 'za_pub_none', 'x-application-secret': secret_key },
      { 'x-application-key': secret_key, 'x-application-secret': public_key },
      { 'x-application-key': "' é %00", 'x-application-secret': 'é' },
      stack.admin.headers,
    ];
    const answers = await Promise.all(pairs.map((pair) => new Caller(stack.url, pair).post(SEND, {})));
    for (const answer of answers) expectFailure(answer, 401, 'unauthorized');
    expect(new Set(answers.map(({ error }) => JSON.stringify(error))).size).toBe(1);
  });

  test.each([
    ['{"redirectUrl":1}', 'application/json'],
    ['{', 'application/json'],
    ['email=a', 'application/x-www-form-urlencoded'],
    ['{}', 'json'],
  ])('they are checked before the body: %s as %s', async (body, type) => {
    expectFailure(await stack.anonymous.call('POST', SEND, body, { 'content-type': type }), 401, 'unauthorized');
  });
});

describe('requests that are not quite HTTP', () => {
  test.each([
    ['no request line', ['HELLO']],
    ['a space in the URL', ['GET /v1/a b HTTP/1.1', HOST]],
    ['a broken escape in the URL', [`GET ${LINKS}/requests/%E0%A4%A HTTP/1.1`, HOST]],
    ['a URL of 20 KB', [`GET /${'a'.repeat(20_000)} HTTP/1.1`, HOST]],
    ['a header with no colon', ['GET /healthz HTTP/1.1', HOST, 'Oops']],
    ['no Host', ['GET /healthz HTTP/1.1']],
    ['a length that is no number', [`POST ${SEND} HTTP/1.1`, HOST, 'Content-Length: ten']],
    ['two lengths', [`POST ${SEND} HTTP/1.1`, HOST, 'Content-Length: 1', 'Content-Length: 2']],
  ])('%s is a 400 in the usual shape', async (_, head) => {
    const answer = await sendBytes(stack.url, head);
    expectFailure(answer, 400, 'validation_error');
    expect(refusedField(answer)).toBe('request');
  });

  test('a broken chunk is a 400 in the usual shape', async () => {
    const head = [`POST ${SEND} HTTP/1.1`, HOST, ...credentials(), 'Transfer-Encoding: chunked'];
    expectFailure(await sendBytes(stack.url, head, 'zz\r\n{}\r\n'), 400, 'validation_error');
  });

  test.each(['OPTIONS *', 'GET //', 'CONNECT auth.example.com:443'])('%s is not_found', async (line) => {
    expectFailure(await sendBytes(stack.url, [`${line} HTTP/1.1`, HOST]), 404, 'not_found');
  });

  test('a health check may speak HTTP/1.0, with no Host', async () => {
    expect((await sendBytes(stack.url, ['GET /healthz HTTP/1.0'])).status).toBe(200);
  });
});

describe('headers that a route does not use are ignored', () => {
  test.each([
    'Authorization: Bearer nonsense',
    'Accept: text/html',
    'Accept-Version: 9',
    'Content-Encoding: UTF-8',
    'Cookie: a=%zz',
    'Expect: 100-continue',
    'Expect: nothing',
    'Origin: null',
    // Java's HttpClient offers this on every plain connection.
    'Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAEAAEAAAAIAAAAB',
  ])('%j', async (header) => {
    const body = JSON.stringify({ email: newAddress() });
    const head = [`POST ${SEND} HTTP/1.1`, HOST, ...credentials(), header, 'Content-Type: application/json'];
    expect((await sendBytes(stack.url, [...head, `Content-Length: ${body.length}`], body)).status).toBe(200);
  });

  test.each(['application/json', 'text/plain', 'undefined', ''])('Content-Type %j with no body', async (type) => {
    const { id } = await generateLink(app);
    const answer = await app.call('DELETE', `${LINKS}/requests/${id}`, undefined, { 'content-type': type });
    expect(answer.body).toEqual({ data: { success: true } });
  });
});
