import { eventsOf, outcome, USERS } from '../../support/accounts.js';
import { eventually } from '../../support/eventually.js';
import { type Outcome, sendGridEvent } from '../../support/feedback-samples.js';
import { FEEDBACK_SECRET, postFeedback, report, SUPPRESSIONS } from '../../support/feedback.js';
import { ok } from '../../support/http.js';
import { atOnce, generateLink, requestLink, settledRequest } from '../../support/link-steps.js';
import { queueBehindLock } from '../../support/locks.js';
import { pileLinks } from '../../support/piles.js';
import { startService } from '../../support/processes.js';
import { startReceiver } from '../../support/receiver.js';
import { type Stack, startStack } from '../../support/stack.js';
import { newAddress, type TestApp } from '../../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  const settings = { MAIL_FEEDBACK_SECRET: FEEDBACK_SECRET, WEBHOOK_ALLOW_PRIVATE: 'true' };
  stack = await startStack({ apis: 2, settings });
});
beforeEach(async () => {
  app = await stack.createApp({ include_code: true, allow_generate: true });
});

async function mailed(to = newAddress()) {
  const link = await app.mailLink(to);
  await settledRequest(app, link.id);
  return { ...link, about: { to, tag: link.id, words: `550 5.1.1 <${to}> is unknown` } };
}

async function bounced(to = newAddress()) {
  const mail = await mailed(to);
  await report(stack, 'bounced', mail.about);
  return mail;
}

const bounceEvents = () => eventsOf(app, 'type=magic_link.bounced');
const suppressed = async (of = app) => ok(await of.get(SUPPRESSIONS)).map(({ email }) => email);
const lift = (email: string, of = app) => of.delete(`${SUPPRESSIONS}/${encodeURIComponent(email)}`);
const expire = (email: string) =>
  stack.database.query(`UPDATE suppressions SET expires_at = now() WHERE email = $1`, [email]);
const rowLock = (id: string) => `SELECT FROM link_requests WHERE id = '${id}' FOR UPDATE`;

describe('a hard bounce', () => {
  test('shows in links list, as does the mail that it then withholds', async () => {
    const { email } = await bounced();
    await settledRequest(app, await requestLink(app, email));
    expect((await stack.cli(['links', 'list', '--app', app.id])).stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/ ATTEMPTS +SUPPRESSED_REASON +FEEDBACK +FEEDBACK_DETAIL +LAST_ERROR$/),
      expect.stringMatching(/ suppressed +0 +bounced +- +- +-$/),
      expect.stringMatching(/ sent +1 +- +bounced +550 5.1.1 .* +-$/),
    ]);
  });

  test("is an event for webhooks, and stops that application's mail to the address for 24 hours", async () => {
    const receiver = await startReceiver();
    ok(await stack.admin.post(`/v1/applications/${app.id}/webhooks`, { url: receiver.url }));
    const { id, email, about } = await bounced();
    const [{ body }] = await receiver.waitForPosts(1);
    expect(JSON.parse(body)).toMatchObject({
      type: 'magic_link.bounced',
      data: { request_id: id, email, error: about.words },
    });
    const [listed] = ok(await app.get(SUPPRESSIONS));
    expect(listed).toMatchObject({ email, request_id: id, detail: about.words });
    expect(Date.parse(listed.expires_at) - Date.parse(listed.created_at)).toBe(24 * 3600_000);

    const withheld = await settledRequest(app, await requestLink(app, email));
    expect(withheld).toMatchObject({ delivery: 'suppressed', suppressed_reason: 'bounced' });
    await (await stack.createApp()).mailLink(email);
    await expire(email);
    expect([await suppressed(), outcome(await lift(email))]).toEqual([[], '404 not_found']);
    await bounced(email);
    expect(await suppressed()).toEqual([email]);
  });

  test('that is repeated writes no second event, and does not bring back a lifted suppression', async () => {
    const { email, about } = await bounced();
    ok(await lift(email));
    for (const said of ['bounced', 'complained', 'delivered', 'bounced'] as const) await report(stack, said, about);
    expect([await suppressed(), (await bounceEvents()).length]).toEqual([[], 1]);
    await app.mailLink(email);
  });

  test('that reaches two processes at once counts once', async () => {
    const { id, about } = await mailed();
    const said: Outcome[] = ['bounced', 'bounced', 'delivered', 'complained', 'bounced'];
    const steps = said.map((each, index) => () => report(stack.apis[index % 2], each, about));
    await queueBehindLock(stack.database, rowLock(id), steps);
    expect([(await app.linkRequest(id)).feedback, (await bounceEvents()).length]).toEqual(['bounced', 1]);
  });

  test('is stored without the link and the code that it quotes, and within bounds', async () => {
    const { id, link, token, code, about } = await mailed();
    const quotes = [
      link,
      `${token.slice(0, 30)}=\r\n${token.slice(30)}`,
      token.slice(20),
      `${code}, ${code.slice(0, 4)} ${code.slice(4)}`,
      Buffer.from(link).toString('base64'),
      `=?UTF-8?B?${btoa(code)}?=`,
      `=?UTF-8?Q?${token.replace('_', '=5F')}`,
    ];
    await report(stack, 'bounced', { ...about, words: `554\0\ud800 ${quotes.join('\n')} ${'spam '.repeat(9999)}` });
    const { feedback_detail } = await app.linkRequest(id);
    expect(feedback_detail).toMatch(/^554 \uFFFD \S+token=(\[hidden\],? ?){8}spam /);
    expect(feedback_detail).toHaveLength(500);
    const copies = (await stack.database.dump()) + stack.logs();
    expect([copies.includes(token.slice(20)), copies.includes(code)]).toEqual([false, false]);
  });

  test('is not taken for a link that was never mailed', async () => {
    const { id, email } = await generateLink(app);
    await report(stack, 'bounced', { to: email, tag: id });
    expect(await suppressed()).toEqual([]);
  });
});

test.each<[Outcome[], string, number]>([
  [['delivered', 'complained'], 'complained', 0],
  [['complained', 'delivered'], 'complained', 0],
  [['delivered', 'bounced'], 'bounced', 1],
  [['complained', 'bounced', 'delivered', 'bounced'], 'bounced', 1],
])('%j, one by one or together, leave a mail %s', async (said, feedback, bounces) => {
  const [first, second] = await atOnce(2, () => mailed());
  for (const each of said) await report(stack, each, first.about);
  ok(
    await postFeedback(
      stack,
      'sendgrid',
      said.map((each) => sendGridEvent(each, second.about)),
    ),
  );
  for (const { id } of [first, second]) expect((await app.linkRequest(id)).feedback).toBe(feedback);
  expect([(await bounceEvents()).length, (await suppressed()).length]).toEqual([2 * bounces, 2 * bounces]);
});

test("the id at the end of an SMTP relay's answer is enough to find a mail", async () => {
  const { id, email } = await mailed();
  const [, relayId] = /queued as (\S+)$/.exec((await app.linkRequest(id)).relay_id);
  await report(stack, 'bounced', { to: email, relayId }, 'sendgrid');
  expect(await suppressed()).toEqual([email]);
});

test('feedback that comes before the relay has answered is kept', async () => {
  const answer = stack.relay.holdAt('data');
  const to = newAddress();
  const id = await requestLink(app, to);
  await stack.relay.waitFor(() => stack.relay.received.some((mail) => mail.to === to));
  await report(stack, 'bounced', { to, tag: id });
  answer();
  expect(await settledRequest(app, id)).toMatchObject({ delivery: 'sent', feedback: 'bounced' });
});

test('batches of a thousand events are taken whole, also when they cross', async () => {
  const { id } = await mailed();
  await pileLinks(stack.database, id, 1000, {
    email: `'pile' || n % 900 || '@example.com'`,
    relay_id: `'250 Ok: queued as ' || md5(id || n)`,
  });
  const rows = await stack.database.query(`SELECT * FROM link_requests WHERE application_id = $1 AND id <> $2`, [
    app.id,
    id,
  ]);
  const events = rows.map((row, index) =>
    sendGridEvent('bounced', {
      to: row.email,
      words: '550',
      ...(index % 2 ? { tag: row.id } : { relayId: row.relay_id.slice(-32) }),
    }),
  );
  const answers = await Promise.all(
    [events, events.toReversed()].map((batch, index) => postFeedback(stack.apis[index], 'sendgrid', batch)),
  );
  expect(answers.map(outcome)).toEqual(['200', '200']);
  const count = async (table: string) =>
    (await stack.database.query(`SELECT FROM ${table} WHERE application_id = $1`, [app.id])).length;
  expect([await count('events'), await count('suppressions')]).toEqual([1000, 900]);
});

describe('suppressions', () => {
  test('are listed newest first in pages, filtered by address, and lifted by it', async () => {
    const long = `${'ü'.repeat(25)}+a/b@${'x'.repeat(60)}.${'y'.repeat(60)}.example`;
    const emails = [newAddress(), newAddress(), long];
    for (const email of emails) await bounced(email);
    const first = await app.get(`${SUPPRESSIONS}?limit=2`);
    const rest = await app.get(`${SUPPRESSIONS}?limit=2&cursor=${first.body.meta.next_cursor}`);
    expect([...first.data, ...rest.data].map(({ email }) => email)).toEqual(emails.toReversed());
    expect(ok(await app.get(`${SUPPRESSIONS}?email=${emails[0].toUpperCase()}`))).toMatchObject([{ email: emails[0] }]);

    const other = await stack.createApp();
    expect([await suppressed(other), outcome(await lift(long, other))]).toEqual([[], '404 not_found']);
    expect([outcome(await lift(long.toUpperCase())), outcome(await lift(long))]).toEqual(['200', '404 not_found']);
    expect([outcome(await lift('jane')), outcome(await lift('a\0@example.com'))]).toEqual(
      Array(2).fill('400 validation_error email'),
    );
    expect(await suppressed()).toEqual([emails[1], emails[0]]);
  });

  test('are deleted once they have expired, and with their application', async () => {
    const [live, expired] = await atOnce(2, () => bounced());
    const stored = async () =>
      (await stack.database.query('SELECT email FROM suppressions WHERE application_id = $1', [app.id])).map(
        ({ email }) => email,
      );
    await expire(expired.email);
    const worker = await startService('worker', stack.settings);
    await eventually(async () => expect(await stored()).toEqual([live.email]));
    await worker.stop();
    ok(await stack.admin.delete(`/v1/applications/${app.id}`));
    await eventually(async () => expect(await stored()).toEqual([]));
  });
});

describe('a deleted user', () => {
  const newUser = async () => ok(await app.post(USERS, { email: newAddress() }));
  const remove = async ({ id }) => ok(await app.delete(`${USERS}/${id}`));
  const isInDump = async (text: string) => (await stack.database.dump()).includes(text);

  test('leaves nothing of a bounce, at any address that they had, and later feedback brings nothing back', async () => {
    const [user, bystander] = await atOnce(2, newUser);
    await bounced(bystander.email);
    const former = await bounced(user.email);
    const { email } = ok(await app.patch(`${USERS}/${user.id}`, { email: newAddress() }));
    const late = await mailed(email);
    await bounced(email);
    await remove(user);
    await report(stack, 'bounced', late.about);
    expect([await isInDump(former.email), await isInDump(email)]).toEqual([false, false]);
    expect([await suppressed(), (await bounceEvents()).length]).toEqual([[bystander.email], 3]);
  });

  test.each(['before', 'after'])('leaves nothing of a bounce that takes its lock just %s the delete', async (when) => {
    const user = await newUser();
    const { id, about } = await mailed(user.email);
    const steps = [() => report(stack.apis[1], 'bounced', about), () => remove(user)];
    await queueBehindLock(stack.database, rowLock(id), when === 'before' ? steps : steps.toReversed());
    expect([await isInDump(user.email), (await bounceEvents()).length]).toEqual([false, when === 'before' ? 1 : 0]);
  });

  test('whose pile is still being erased gets no feedback', async () => {
    const user = await newUser();
    const { id, about } = await mailed(user.email);
    await pileLinks(stack.database, id, 5001, { status: `'retired'` });
    // A worker would finish the erasure at once.
    await stack.workers[0].stop();
    await remove(user);
    await report(stack, 'bounced', about);
    expect(await app.linkRequest(id)).toMatchObject({ email: user.email, feedback: null });
    expect([await suppressed(), await bounceEvents()]).toEqual([[], []]);
  });
});
