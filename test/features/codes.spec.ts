import { ok } from '../support/http.js';
import { ageCounters, atOnce, expireLink, LINKS, refusedField, tally } from '../support/link-steps.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ apis: 2 });
  app = await stack.createApp({ include_code: true });
});

const pod = (index: number) => app.on(stack.apis[index % 2]);
/** Nine digits, so never right by chance. */
const guess = async (email: string, times: number) =>
  tally(await atOnce(times, (index) => pod(index).verifyCode(email, String(100_000_000 + index))));

test('a code signs in as its link would, and each spends the other', async () => {
  const first = await app.mailLink();
  expect(first.mail.html).toContain(first.code);
  expect(ok(await app.verifyCode(first.email.toUpperCase(), first.code))).toMatchObject({
    user: { email: first.email, email_verified: true },
    is_new_user: true,
  });
  expect((await app.verify(first.token)).error.details).toEqual({ reason: 'used' });
  expect((await app.verifyCode(first.email, first.code)).status).toBe(401);

  const second = await app.mailLink(first.email);
  ok(await app.verify(second.token));
  expect((await app.verifyCode(first.email, second.code)).status).toBe(401);
});

test('a link and its code, used at once on two processes, sign in once', async () => {
  await atOnce(10, async () => {
    const { email, code, token } = await app.mailLink();
    expect(tally(await Promise.all([pod(0).verifyCode(email, code), pod(1).verify(token)]))).toEqual({
      200: 1,
      401: 1,
    });
  });
});

test.each([
  ['spaces', (code) => ` ${code.slice(0, 4)} ${code.slice(4)}\n`],
  ['hyphens', (code) => code.match(/../g).join('-')],
  ['full-width digits', (code) => code.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)))],
  ['Arabic-Indic digits', (code) => code.replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit])],
])('it may be typed with %s', async (_, typed) => {
  const { email, code } = await app.mailLink();
  expect((await app.verifyCode(email, typed(code))).status).toBe(200);
});

test('it is a string, and may start with 0', async () => {
  let found;
  while (!found) found = (await atOnce(10, () => app.mailLink())).find(({ code }) => code[0] === '0');
  expect(refusedField(await app.verifyCode(found.email, Number(found.code)))).toBe('code');
  expect((await app.verifyCode(found.email, found.code.slice(1))).status).toBe(401);
  expect((await app.verifyCode(found.email, found.code)).status).toBe(200);
});

test('only the three newest live mails have a code that works', async () => {
  const email = newAddress();
  const mails = [];
  while (mails.length < 5) mails.push(await app.mailLink(email));
  ok(await app.delete(`${LINKS}/requests/${mails[4].id}`));
  expect((await app.verifyCode(email, mails[0].code)).status).toBe(401);
  expect((await app.verifyCode(email, mails[4].code)).status).toBe(401);
  expect((await app.verifyCode(email, mails[1].code)).status).toBe(200);
});

test("a wrong, expired, other address's or other application's code gets one answer", async () => {
  const other = await stack.createApp({ include_code: true });
  const [live, old] = [await app.mailLink(), await app.mailLink()];
  await expireLink(stack.database, old.id);
  const answers = [
    await app.verifyCode(live.email, '\0'),
    await app.verifyCode(old.email, old.code),
    await app.verifyCode(newAddress(), live.code),
    await other.verifyCode(live.email, live.code),
  ];
  const bland = { code: 'invalid_token', message: answers[0].error.message };
  expect(answers.map(({ error }) => error)).toEqual(answers.map(() => bland));
  expect((await app.verifyCode(live.email, live.code)).status).toBe(200);
});

test('a mail has no code unless include_code is on', async () => {
  expect((await (await stack.createApp()).mailLink()).code).toBeUndefined();
});

describe('guessing', () => {
  test('of 40 simultaneous guesses on two processes, ten are compared, for an unknown address too', async () => {
    const { email, code } = await app.mailLink();
    expect(await guess(email, 40)).toEqual({ 401: 10, 429: 30 });
    expect(await guess(newAddress(), 40)).toEqual({ 401: 10, 429: 30 });
    const { error, headers } = await app.verifyCode(email, code);
    expect(error).toMatchObject({ code: 'rate_limit_exceeded', details: { retry_after: +headers.get('retry-after') } });
    expect(Math.ceil(error.details.retry_after / 600)).toBe(6);
  });

  test('a resend does not lift the limit, links still work, and an hour does lift it', async () => {
    const email = newAddress();
    await guess(email, 10);
    const resent = await app.mailLink(email);
    expect((await app.verifyCode(email, resent.code)).status).toBe(429);
    expect((await app.verify(resent.token)).status).toBe(200);
    await ageCounters(stack.database, '1 hour');
    expect((await app.verifyCode(email, (await app.mailLink(email)).code)).status).toBe(200);
  });

  test('a right code is not counted as a wrong one', async () => {
    const { email, code } = await app.mailLink();
    await guess(email, 9);
    ok(await app.verifyCode(email, code));
    expect(await guess(email, 2)).toEqual({ 401: 1, 429: 1 });
  });

  test('one client_ip gets 100 wrong codes an hour over all addresses, and a right one is not counted', async () => {
    const from = (index: number) => ({ client_ip: `2001:db8::${index}` });
    const first = await app.mailLink();
    ok(await app.verifyCode(first.email, first.code, from(0)));
    const emails = Array.from({ length: 21 }, () => newAddress());
    const answers = await atOnce(105, (index) => pod(index).verifyCode(emails[index % 21], '100000000', from(index)));
    expect(tally(answers)).toEqual({ 401: 100, 429: 5 });

    const [own, later] = [await app.mailLink(), await app.mailLink()];
    expect((await app.verifyCode(own.email, own.code, from(0))).status).toBe(429);
    expect((await app.verifyCode(own.email, own.code, { client_ip: '192.0.2.1' })).status).toBe(200);
    await ageCounters(stack.database, '1 hour');
    expect((await app.verifyCode(later.email, later.code, from(0))).status).toBe(200);
  });

  async function guessForTenHours(email: string) {
    for (let hour = 0; hour < 10; hour++) {
      expect(await guess(email, 12)).toEqual({ 401: 10, 429: 2 });
      await ageCounters(stack.database, '1 hour');
    }
    const { error } = await app.verifyCode(email, (await app.mailLink(email)).code);
    expect(Math.ceil(error.details.retry_after / 3600)).toBe(30 * 24 - 10);
  }

  test('100 wrong codes stop codes for 30 days', async () => {
    const email = newAddress();
    await guessForTenHours(email);
    await ageCounters(stack.database, '29 days');
    expect(await guess(email, 1)).toEqual({ 429: 1 });
    await ageCounters(stack.database, '1 day');
    expect(await guess(email, 1)).toEqual({ 401: 1 });
  });

  test('or until a sign-in by link', async () => {
    const { email } = (await app.signIn()).user;
    await guessForTenHours(email);
    await app.signIn(email);
    expect((await app.verifyCode(email, (await app.mailLink(email)).code)).status).toBe(200);
  });
});
