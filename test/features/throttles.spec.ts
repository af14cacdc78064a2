import { ok } from '../support/http.js';
import { ageCounters, atOnce, generateLink, LINKS, tally } from '../support/link-steps.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const JANE = 'jane@example.com';

let stack: Stack;

beforeAll(async () => {
  stack = await startStack({ apis: 2, workers: 0 });
});

const pod = (app: TestApp, index: number) => app.on(stack.apis[index % 2]);
const standing = ({ status, headers }) =>
  `${status} ${headers.get('x-ratelimit-remaining')}/${headers.get('x-ratelimit-limit')}`;

/** One after another, on alternate processes. */
async function sendEach(app: TestApp, sends: [email: string, clientIp?: string][]) {
  const answers = [];
  for (const [email, client_ip] of sends) answers.push(await pod(app, answers.length).send(email, { client_ip }));
  return answers;
}

test('24 simultaneous sends to one address, on two processes, give exactly five 200s and five requests', async () => {
  const app = await stack.createApp({ sends_per_address: undefined, sends_per_ip: undefined });
  for (let round = 0; round < 5; round++) {
    const email = newAddress();
    const answers = await atOnce(24, (index) => pod(app, index).send(email));
    expect(tally(answers)).toEqual({ 200: 5, 429: 19 });
    const granted = answers.filter(({ status }) => status === 200);
    expect(granted.map(standing).sort()).toEqual([0, 1, 2, 3, 4].map((left) => `200 ${left}/5`));
    expect(ok(await app.get(`${LINKS}/requests?email=${email}`))).toHaveLength(5);
  }
});

test('sends that share counters in every order are counted exactly, and none deadlocks', async () => {
  const app = await stack.createApp({ sends_per_address: 50, sends_per_ip: 10 });
  const send = (index) => pod(app, index).send(`u${index % 7}@example.com`, { client_ip: `192.0.2.${index % 5}` });
  expect(tally(await atOnce(100, send))).toEqual({ 200: 50, 429: 50 });
});

test('the headers count down, and a 429 says how long to wait', async () => {
  const app = await stack.createApp({ sends_per_address: 2 });
  const before = Date.now() / 1000;
  const answers = await sendEach(app, [[JANE], ['JANE@example.com'], [JANE]]);
  expect(answers.map(standing)).toEqual(['200 1/2', '200 0/2', '429 0/2']);
  const [reset, ...later] = answers.map(({ headers }) => Number(headers.get('x-ratelimit-reset')));
  expect(later).toEqual([reset, reset]);
  expect(reset).toBeGreaterThanOrEqual(before + 899);
  expect(reset).toBeLessThanOrEqual(Date.now() / 1000 + 901);

  const { error, headers } = answers[2];
  expect(error).toMatchObject({ code: 'rate_limit_exceeded', details: { retry_after: +headers.get('retry-after') } });
  expect(error.details.retry_after).toBeLessThanOrEqual(900);
  expect(error.details.retry_after).toBeGreaterThanOrEqual(reset - Date.now() / 1000 - 2);
  expect(headers.has('x-magic-link-id')).toBe(false);
});

test('the window starts with its first send, and refusals do not stretch it', async () => {
  const app = await stack.createApp({ sends_per_address: 2 });
  ok(await app.send(JANE));
  await ageCounters(stack.database, '10 min');
  ok(await app.send(JANE));
  expect((await app.send(JANE)).error.details.retry_after).toBeLessThanOrEqual(300);
  await ageCounters(stack.database, '5 min');
  expect(standing(await app.send(JANE))).toBe('200 1/2');
});

test('a refused send counts against no limit', async () => {
  const app = await stack.createApp({ sends_per_address: 1, sends_per_ip: 2 });
  const ip = '192.0.2.1';
  expect((await app.send(JANE, { client_ip: ip, redirect_url: '/x' })).status).toBe(400);
  const sends = [JANE, JANE, JANE, JANE, JANE, 'a@example.com', 'b@example.com'];
  const answers = await sendEach(app, [...sends.map((email): [string, string] => [email, ip]), ['b@example.com']]);
  expect(answers.map(({ status }) => status)).toEqual([200, 429, 429, 429, 429, 200, 429, 200]);
});

test('one stranger cannot lock an owner out, and four shares cap the mailbox whatever its +tag', async () => {
  const app = await stack.createApp({ sends_per_address: 1 });
  const answers = await sendEach(app, [
    [JANE, '192.0.2.1'],
    [JANE, '192.0.2.1'],
    [JANE, '192.0.2.2'],
    [JANE],
    ['jane+a@example.com', '192.0.2.4'],
    ['jane+b@example.com', '192.0.2.3'],
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 429, 200, 200, 200, 429]);
  expect(standing(answers[5])).toBe('429 0/4');
});

test.each([
  ['+tags', JANE, (n) => `jane+${n}@example.com`],
  [
    "Gmail's dots",
    'janedoeismyname@gmail.com',
    (n) =>
      `${'janedoeismyname'.slice(0, n + 1)}.${'janedoeismyname'.slice(n + 1)}@${n % 2 ? 'gmail' : 'googlemail'}.com`,
  ],
])('a stranger who varies %s is stopped at five, and the owner gets their mail', async (_, owner, variant) => {
  const app = await stack.createApp({ sends_per_address: undefined, sends_per_ip: undefined });
  const answers = await atOnce(12, (index) => pod(app, index).send(variant(index), { client_ip: '192.0.2.66' }));
  expect(tally(answers)).toEqual({ 200: 5, 429: 7 });
  expect(standing(await app.send(owner, { client_ip: '192.0.2.1' }))).toBe('200 4/5');
});

test("Gmail's dots are one mailbox for everyone, and still distinct users", async () => {
  const app = await stack.createApp({ sends_per_address: 1, allow_generate: true });
  const spellings = ['jane', 'j.ane', 'ja.ne', 'jan.e', 'j.a.ne'].map((name) => `${name}@gmail.com`);
  const answers = await sendEach(
    app,
    spellings.map((email, index) => [email, `192.0.2.${index}`]),
  );
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 429]);
  for (const email of spellings) {
    expect(ok(await app.verify((await generateLink(app, email)).token))).toMatchObject({
      user: { email },
      is_new_user: true,
    });
  }
});

test('the headers are those of the tightest limit, and the wait that of the longest', async () => {
  const app = await stack.createApp({ sends_per_address: 2, sends_per_ip: 3 });
  const send = (email) => app.send(email, { client_ip: '192.0.2.1' });
  expect(standing(await send(newAddress()))).toBe('200 1/2');
  await ageCounters(stack.database, '10 min');
  ok(await send(JANE));
  ok(await send(JANE));
  const [byIp, byBoth] = [await send(newAddress()), await send(JANE)];
  expect([standing(byIp), byIp.error.details.retry_after <= 300]).toEqual(['429 0/3', true]);
  expect([standing(byBoth), byBoth.error.details.retry_after > 300]).toEqual(['429 0/2', true]);
});

test.each([
  [['192.0.2.1:5123', '192.0.2.1, 192.0.2.9', '::ffff:192.0.2.1', '192.0.2.1'], '192.0.2.9'],
  [['2001:db8::1', '[2001:DB8::2]:443', '2001:db8:0:0:ffff::', '2001:db8::3%eth0'], '2001:db8:0:1::1'],
])('%j are one client_ip, and %s another', async (same, other) => {
  const app = await stack.createApp({ sends_per_ip: 3 });
  const answers = await sendEach(
    app,
    [...same, other].map((ip) => [newAddress(), ip]),
  );
  expect(answers.map(standing)).toEqual(['200 2/3', '200 1/3', '200 0/3', '429 0/3', '200 2/3']);
});

test('with no throttle that applies, there is no limit and no header', async () => {
  const app = await stack.createApp({ sends_per_ip: 1 });
  const unreadable = [undefined, undefined, 'unknown', 'unknown', '999.1.1.1', '\0'];
  const answers = await sendEach(
    app,
    unreadable.map((ip) => [JANE, ip]),
  );
  expect(answers.map(standing)).toEqual(unreadable.map(() => '200 null/null'));
});

test('each application has its own counts, and generate uses none', async () => {
  const create = () => stack.createApp({ sends_per_address: 1, sends_per_ip: 1, allow_generate: true });
  for (const app of [await create(), await create()]) {
    await generateLink(app, JANE);
    expect(standing(await app.send(JANE, { client_ip: '192.0.2.1' }))).toBe('200 0/1');
  }
});

test('a client_ip list counts as its first readable entry', async () => {
  const app = await stack.createApp({ sends_per_ip: 2 });
  const lists = ['unknown, 198.51.100.31', '198.51.100.31', 'unknown, 198.51.100.31, 192.0.2.1'];
  const answers = await sendEach(
    app,
    lists.map((list) => [newAddress(), list]),
  );
  expect(answers.map(standing)).toEqual(['200 1/2', '200 0/2', '429 0/2']);
});
