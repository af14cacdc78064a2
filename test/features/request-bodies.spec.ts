import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { generateLink, LINKS, PKCE, refusedField } from '../support/link-steps.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, newAddress, type TestApp } from '../support/test-app.js';

const SEND = `${LINKS}/send`;
const EMAIL = 'jane@example.com';
const BODY = JSON.stringify({ email: EMAIL });

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  app = await stack.createApp({ allow_generate: true, include_code: true });
});

const post = (body, type = 'application/json') => app.call('POST', SEND, body, { 'content-type': type });
const outcome = ({ status, error }) => [status, error?.code];

describe('reading a body', () => {
  test.each([undefined, '', ' \n', '\ufeff'])('%j counts as {}', async (body) => {
    expect((await app.post(SEND, body)).error).toMatchObject({ message: 'email is required' });
  });

  test.each([
    ['a byte-order mark', `\ufeff${BODY}`, 'application/json'],
    ['a charset', BODY, 'application/json; charset=utf-8'],
    ['capitals and quotes', BODY, 'Application/JSON;Charset="UTF-8"'],
    ['exactly 64 KiB', BODY.padEnd(64 * 1024), 'application/json'],
  ])('%s is accepted', async (_, body, type) => {
    expect((await post(body, type)).status).toBe(200);
  });

  test.each([64 * 1024 + 1, 5_000_000])('%d bytes are too large', async (size) => {
    expect(outcome(await post(BODY.padEnd(size)))).toEqual([413, 'payload_too_large']);
  });

  test('a body with no declared length is held to the same limit', async () => {
    const body = new Blob([BODY.padEnd(70_000)]).stream();
    const headers = { ...app.headers, 'content-type': 'application/json' };
    const response = await fetch(stack.url + SEND, { method: 'POST', headers, body, duplex: 'half' });
    expect([response.status, (await response.json()).error.code]).toEqual([413, 'payload_too_large']);
  });

  test.each([
    'text/plain',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
    'application/jsonp',
    'application/json; charset=iso-8859-1',
    'json',
    '',
  ])('%j is an unsupported type', async (type) => {
    expect(outcome(await post(BODY, type))).toEqual([415, 'unsupported_media_type']);
  });

  test('a compressed body is refused as such', async () => {
    const answer = await app.call('POST', SEND, gzipSync(BODY), { 'content-encoding': 'gzip' });
    expect(outcome(answer)).toEqual([415, 'unsupported_media_type']);
    expect(answer.error.message).toMatch(/Content-Encoding/);
  });

  test.each([
    ['{"email":', /not valid JSON/],
    ["{'email':'jane@example.com'}", /not valid JSON at position 1$/],
    ['email=jane@example.com', /^The body is not valid JSON$/],
    [Buffer.from('{"email":"zoë@example.com"}', 'latin1'), /not UTF-8/],
  ])('%s is invalid_json, and is not quoted', async (body, message) => {
    const answer = await post(body);
    expect(outcome(answer)).toEqual([400, 'invalid_json']);
    expect(answer.error.message).toMatch(message);
  });

  test.each(['null', '[]', '7', JSON.stringify(BODY)])('%s is JSON, but no object', async (body) => {
    expect(refusedField(await post(body))).toBe('body');
  });

  test.each([
    ['[', ']', 30_000],
    ['{"a":', '}', 10_000],
  ])('deep nesting of %s is refused like any wrong type', async (open, close, depth) => {
    const deep = `${open.repeat(depth)}1${close.repeat(depth)}`;
    for (const field of ['email', 'locale', 'link_duration_minutes', 'code_challenge_method', 'other']) {
      expect(refusedField(await post(`{"email":"${EMAIL}","${field}":${deep}}`))).toBe(field);
    }
  });
});

describe('fields', () => {
  test('an unknown one is named, with the one that was meant', async () => {
    const answer = await app.send(EMAIL, { redirectUrl: CALLBACK });
    expect(refusedField(answer)).toBe('redirectUrl');
    expect(answer.error.message).toMatch(/^redirectUrl .* did you mean redirect_url/);
  });

  test.each(['constructor', '__proto__', 'toString', 'hasOwnProperty', ''])('%j is unknown too', async (name) => {
    expect(refusedField(await post(`{"email":"${EMAIL}","${name}":{"locale":"fr"}}`))).toBe(name);
    expect(refusedField(await post(`{"email":"${EMAIL}","${name}":null}`))).toBe(name);
  });

  test('a route that takes none refuses any', async () => {
    const { id } = await generateLink(app);
    expect(refusedField(await app.call('DELETE', `${LINKS}/requests/${id}`, { force: true }))).toBe('force');
    expect((await app.linkRequest(id)).status).toBe('pending');
  });

  test.each([null, ''])('an optional one that is %j is absent, and a required one missing', async (blank) => {
    const blanks = (...names) => Object.fromEntries(names.map((name) => [name, blank]));
    const device = blanks('client_ip', 'user_agent');
    const order = blanks('redirect_url', 'locale', 'link_duration_minutes', 'code_challenge', 'code_challenge_method');
    const proof = { ...device, code_verifier: blank };
    expect((await app.send(EMAIL, { ...order, ...device })).status).toBe(200);
    const { url, token } = await generateLink(app, newAddress(), { ...order, ...device });
    expect(url).toBe(`${CALLBACK}?token=${token}`);
    expect((await app.verify(token, proof)).status).toBe(200);
    expect(outcome(await app.verifyCode(newAddress(), '00000000', proof))).toEqual([401, 'invalid_token']);
    expect(refusedField(await app.send(blank))).toBe('email');
  });

  test.each([
    ['email', 7],
    ['email', [EMAIL]],
    ['email', 'ja\0ne@example.com'],
    ['email', 'ja\ud800ne@example.com'],
    ['redirect_url', false],
    ['redirect_url', `${CALLBACK}?a=\0`],
    ['redirect_url', `${CALLBACK}?a=\udc00`],
    ['locale', ['fr']],
    ['locale', 'fr\0'],
    ['link_duration_minutes', 0],
    ['link_duration_minutes', 10_081],
    ['link_duration_minutes', 1.5],
    ['link_duration_minutes', '15'],
    ['code_challenge', `${PKCE.challenge}=`],
    ['code_challenge', PKCE.challenge.slice(1)],
    ['code_challenge_method', 'plain'],
    ['client_ip', 3221225985],
    ['user_agent', {}],
  ])('%s may not be %j', async (field, value) => {
    expect(refusedField(await app.send(EMAIL, { [field]: value }))).toBe(field);
  });
});

test('no odd body gives a 500', async () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom('\0', '\ud800', '\udfff', '%', '%00', '\\u0000', '"', "'", '@', ':', '::', ',', '#', '\r\n', 'İ'),
  );
  const text = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
  const around = (before, after = '') => text.map((odd) => before + odd + after);
  // Mostly near to right, so that many get past the checks and reach PostgreSQL.
  const mostly = (near) => fc.oneof({ arbitrary: near, weight: 12 }, text, fc.jsonValue({ maxDepth: 2 }));
  const email = mostly(fc.oneof({ arbitrary: fc.emailAddress(), weight: 3 }, around('a', '@example.com')));
  const device = { client_ip: mostly(fc.oneof(fc.ipV4Extended(), fc.ipV6(), around('::1'))), user_agent: mostly(text) };
  const order = {
    email,
    redirect_url: mostly(around(`${CALLBACK}?`)),
    locale: mostly(around('pt-')),
    link_duration_minutes: mostly(fc.integer({ min: 0, max: 11_000 })),
    ...device,
  };
  const proof = { ...device, code_verifier: mostly(text) };
  const call = (route, fields, ...requiredKeys) => fc.tuple(fc.constant(route), fc.record(fields, { requiredKeys }));
  const calls = fc.oneof(
    call('send', order, 'email'),
    call('generate', order, 'email'),
    call('verify', { token: mostly(around('mlk_')), ...proof }, 'token'),
    call('verify-code', { email, code: mostly(around('1234')), ...proof }, 'email', 'code'),
    fc.tuple(fc.constant('send'), fc.oneof(fc.json(), fc.uint8Array().map(Buffer.from))),
  );

  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(calls, async ([route, body]) => {
      const { status } = await app.post(`${LINKS}/${route}`, body);
      seen.add(status);
      expect(status).toBeLessThan(500);
    }),
    { seed: 20_240_229, numRuns: 600 },
  );
  expect([...seen]).toEqual(expect.arrayContaining([200, 400, 401]));
});
