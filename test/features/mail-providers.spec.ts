import { MAIL_ID_KEY } from '@latchkey/presentation';
import { type Certificate, selfSignedCertificate, writeCaFile } from '../support/certificates.js';
import { onCleanUp } from '../support/clean-up.js';
import { ok } from '../support/http.js';
import { atOnce, requestLink, settledRequest, troubledRequest } from '../support/link-steps.js';
import { latchkey, type Service, type Settings, startService } from '../support/processes.js';
import { type Provider, PROVIDERS, STAND_INS } from '../support/providers/all.js';
import type { StandIn } from '../support/providers/stand-in.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, readMail, type TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;
let certificate: Certificate;

beforeAll(async () => {
  certificate = await selfSignedCertificate();
  const caFile = writeCaFile(certificate);
  stack = await startStack({ workers: 0 });
  Object.assign(stack.settings, { SMTP_URL: undefined, NODE_EXTRA_CA_CERTS: caFile, PUBLIC_URL: stack.url });
  app = await stack.createApp();
});

async function startStandIn(provider: Provider): Promise<StandIn> {
  const standIn = await new STAND_INS[provider]().start(certificate);
  onCleanUp(() => standIn.stop());
  return standIn;
}

/** They share the queue, so only one runs at a time. */
async function withWorker(settings: Settings, work: () => Promise<void>): Promise<void> {
  const worker = await startService('worker', { ...stack.settings, ...settings });
  await work().finally(() => worker.stop());
}

async function doctor(MAIL_URL: string, ...args: string[]) {
  const { code, json, stdout, stderr } = await latchkey(['doctor', '--json', ...args], { ...stack.settings, MAIL_URL });
  const findings = json.map(({ check, status, detail }) => [check, `${status}: ${detail}`]);
  return { code, output: stdout + stderr, ...Object.fromEntries(findings) };
}

describe.each(PROVIDERS)('through %s', (provider) => {
  let standIn: StandIn;
  let worker: Service;
  beforeAll(async () => {
    standIn = await startStandIn(provider);
    worker = await startService('worker', { ...stack.settings, MAIL_URL: standIn.url });
  });
  afterAll(() => worker.stop());

  test("a person signs in, and the request has the provider's id", async () => {
    const email = newAddress('example.org');
    const id = await requestLink(app, email);
    const request = await settledRequest(app, id);
    const [mail] = standIn.mails;
    expect(request).toMatchObject({ delivery: 'sent', relay_id: mail.id, last_error: null });
    expect(mail).toMatchObject({
      to: email,
      from: { name: expect.any(String), address: 'latchkey@example.com' },
      metadata: { [MAIL_ID_KEY]: id },
      tracked: false,
    });
    const { token } = readMail(mail);
    expect(mail.html).toContain(token);
    expect(ok(await app.verify(token)).user.email).toBe(email);
  });

  test('an address that it refuses fails at once, in its words', async () => {
    expect(await settledRequest(app, await requestLink(app, newAddress('example.c0m')))).toMatchObject({
      delivery: 'failed',
      relay_id: null,
      last_error: expect.stringMatching(new RegExp(`^${provider} answered 4`, 'i')),
    });
  });

  test('an error that quotes the login and the link leaves neither in the request or the log', async () => {
    standIn.beforeReply = (response) => {
      standIn.beforeReply = undefined;
      const quoted = `Echo ${standIn.key} ${readMail(standIn.mails.at(-1)).link}`;
      response.writeHead(502).end(`<title>${quoted}</title>`);
    };
    const id = await requestLink(app);
    const { last_error: cause } = await troubledRequest(app, id);
    expect(cause).toMatch(/answered 502.*Echo \[hidden\] \[hidden\]/);
    expect((await settledRequest(app, id)).delivery).toBe('sent');
    for (const secret of [standIn.key, 'mlk_']) expect(cause + worker.output).not.toContain(secret);
  });

  test('doctor passes it without a mail, and fails a wrong key', async () => {
    const { url, key, mails } = standIn;
    const before = mails.length;
    expect(await doctor(url)).toMatchObject({ code: 0, relay: expect.stringMatching(/^ok: .* took the/) });
    standIn.key = 'another';
    const refused = await doctor(url);
    expect(refused).toMatchObject({ code: 1, relay: expect.stringMatching(/^fail: .* answered 40/) });
    expect([mails.length, refused.output.includes(key)]).toEqual([before, false]);
  });
});

test("a burst beyond a provider's pace all arrives, once", async () => {
  const standIn = await startStandIn('resend');
  standIn.perSecond = 5;
  await withWorker({ MAIL_URL: standIn.url }, async () => {
    const ids = await atOnce(20, () => requestLink(app));
    for (const id of ids) expect((await settledRequest(app, id)).delivery).toBe('sent');
    expect(standIn.mails.map(({ metadata }) => metadata[MAIL_ID_KEY]).sort()).toEqual(ids.sort());
  });
});

test('a provider whose certificate is not trusted is given no key, and the fallback carries its mail', async () => {
  const untrusted = await new STAND_INS.postmark().start(await selfSignedCertificate());
  onCleanUp(() => untrusted.stop());
  const fallback = await startStandIn('mailgun');
  expect((await doctor(untrusted.url)).relay).toMatch(/^fail: .*not trusted.*NODE_EXTRA_CA_CERTS/);
  await withWorker({ MAIL_URL: untrusted.url, MAIL_FALLBACK_URL: fallback.url }, async () => {
    const request = await settledRequest(app, await requestLink(app));
    expect([request.delivery, request.relay_id, untrusted.requests]).toEqual(['sent', fallback.mails[0].id, []]);
  });
});

test('doctor warns of click tracking that no mail can turn off, and sends a test mail on request', async () => {
  const standIn = Object.assign(await startStandIn('resend'), { clickTracking: true });
  expect(await doctor(standIn.url, '--mail-to', 'ops@example.org')).toMatchObject({
    code: 0,
    relay: expect.stringMatching(/^warn: .*tracks clicks/),
    'test mail': expect.stringMatching(/^ok/),
  });
  expect(standIn.mails).toMatchObject([{ to: 'ops@example.org' }]);
});

test('a process loads no transport but its own', async () => {
  const { url } = await startStandIn('postmark');
  const { stderr } = await latchkey(['doctor'], { ...stack.settings, MAIL_URL: url, NODE_DEBUG: 'esm' });
  // The bundle's chunks are named for the file that is imported.
  const loaded = stderr.match(new RegExp(`(?<=/)(?:${PROVIDERS.join('|')}|smtp-transport)(?=-[\\w-]{8}\\.js)`, 'g'));
  expect([...new Set(loaded)]).toEqual(['postmark']);
});
