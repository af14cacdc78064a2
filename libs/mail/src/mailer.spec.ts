import { selfSignedCertificate } from '../../../test/support/certificates.js';
import { type Relay, type RelayOptions as Script, startRelay } from '../../../test/support/relay.js';
import { Mailer, type MailOutcome, parseSmtpUrl, type RelayOptions, type SignInMail } from './index.js';

const JANE = 'jane@example.com';
const LINK = 'https://app.example.com/cb?token=mlk_AbCdEfGhIjKlMnOpQrStUv';
const SENT = { result: 'sent' };
const settings = { name: 'Acme', mail_from: null, reply_to: null, default_locale: 'en', branding: {}, texts: {} };
let relay: Relay;
let mailer: Mailer;

async function setUp(script: Script = {}, overrides: Partial<RelayOptions> = {}, poolSize = 2): Promise<void> {
  relay = await startRelay(script);
  const options = { ...parseSmtpUrl(relay.url, 'https://auth.example.com'), ...overrides };
  mailer = new Mailer({ relay: options, poolSize, defaultSender: { name: '', address: 'latchkey@localhost' } });
}

function send(mail: Partial<SignInMail> = {}): Promise<MailOutcome> {
  const application = { id: 'app_1', version: 1, settings };
  const usual = { id: 'mlr_1', to: JANE, link: LINK, code: '01234567', lifetimeMinutes: 15, locale: null };
  return mailer.sendSignIn({ ...usual, notAfter: Infinity, application, ...mail });
}

const sendMany = (count: number): Promise<MailOutcome[]> => Promise.all(Array.from({ length: count }, () => send()));
const outcome = (result: string, cause: string): object => ({ result, cause: expect.stringContaining(cause) });

afterEach(async () => {
  mailer.close();
  await relay.stop();
});

describe("the relay's answer", () => {
  it.each([
    ['connect', 554, 'retry'],
    ['mail', 451, 'retry'],
    ['mail', 553, 'retry'],
    ['rcpt', 421, 'retry'],
    ['rcpt', 451, 'retry'],
    ['rcpt', 550, 'failed'],
    ['data', 451, 'retry'],
    ['data', 554, 'failed'],
  ] as const)('at %s, %d means %s, and the next mail is not harmed', async (at, code, result) => {
    await setUp({ refuse: { at, code, message: 'Not today', times: 1 } });
    expect(await send()).toEqual(outcome(result, `${code} Not today`));
    expect(await send()).toEqual(SENT);
    expect(relay.mails).toHaveLength(1);
  });

  it('of 451 is followed by the same link under the same Message-ID', async () => {
    await setUp({ refuse: { at: 'data', code: 451, times: 1 } });
    expect([await send(), await send()]).toEqual([outcome('retry', '451'), SENT]);
    const same = { messageId: '<mlr_1@localhost>', text: expect.stringContaining(LINK) };
    expect(relay.received).toMatchObject([same, same]);
  });

  it('is kept without the link and code that it quotes', async () => {
    await setUp({ refuse: { at: 'data', code: 554, message: `Spam: ${LINK} 01234567` } });
    expect(await send()).toEqual(outcome('failed', '554 Spam: [hidden] [hidden]'));
  });

  it('to a wrong password is retried until the password is mended', async () => {
    await setUp({ password: 'a#b/c' });
    relay.password = 'another';
    expect(await send()).toEqual(outcome('retry', '535'));
    relay.password = 'a#b/c';
    expect(await send()).toEqual(SENT);
  });

  it('decides whether a non-ASCII address can be mailed', async () => {
    await setUp({ smtpUtf8: false });
    expect(await send({ to: 'zoë@example.com' })).toEqual(outcome('failed', 'SMTPUTF8'));
    expect(await send({ to: 'zoe@xn--bcher-kva.example' })).toEqual(SENT);
    relay.smtpUtf8 = true;
    relay.dropConnections();
    await relay.waitFor(() => relay.openConnections === 0);
    await send();
    expect(await send({ to: 'zoë@example.com' })).toEqual(SENT);
    expect((await relay.waitForMail('zoë@example.com')).raw).toContain('To: zoë@example.com\r\n');
  });

  it('brings no mail once the link has expired, even in mid-conversation', async () => {
    await setUp();
    expect(await send({ notAfter: Date.now() - 1 })).toEqual(outcome('expired', 'expired'));
    expect(await send()).toEqual(SENT);
    const notAfter = Date.now() + 200;
    relay.before = async (): Promise<void> => {
      while (Date.now() <= notAfter) await new Promise(setImmediate);
    };
    expect(await send({ notAfter })).toEqual(outcome('expired', 'expired'));
    expect(relay.received).toHaveLength(1);
  });
});

describe('the pool', () => {
  it('sends many mails over a few connections, and ends them when it is closed', async () => {
    await setUp();
    const outcomes = sendMany(20);
    mailer.close();
    expect(await outcomes).toEqual(Array(20).fill(SENT));
    expect(relay.count('connect')).toBeLessThanOrEqual(2);
    expect(relay.steps.at(-1)?.ehlo).toBe('auth.example.com');
    await relay.waitFor(() => relay.openConnections === 0);
  });

  it('loses no attempt to connections that were dropped while idle', async () => {
    await setUp();
    await sendMany(8);
    relay.dropConnections();
    expect(await sendMany(8)).toEqual(Array(8).fill(SENT));
    expect(relay.received).toHaveLength(16);
  });

  it('never resends a message that it has handed over', async () => {
    await setUp();
    await send();
    relay.dropAt = 'data';
    expect(await send()).toEqual(outcome('retry', 'lost'));
    expect(relay.received).toHaveLength(2);
  });

  it.each(['connect', 'mail'] as const)('does not keep redialling a relay that hangs up at %s', async (dropAt) => {
    await setUp({ dropAt });
    expect(await send()).toEqual(outcome('retry', 'lost'));
    expect(relay.count('connect')).toBe(1);
  });

  it('makes do with the connections that the relay allows', async () => {
    await setUp({ maxConnections: 1 }, {}, 4);
    expect(await sendMany(16)).toEqual(Array(16).fill(SENT));
  });

  it.each(['connect', 'rcpt', 'data'] as const)('lets waiting mails share one timeout at %s', async (silentAt) => {
    await setUp({ silentAt }, silentAt === 'connect' ? { connectTimeoutMs: 500 } : { silenceTimeoutMs: 1000 });
    expect(await sendMany(8)).toEqual(Array(8).fill(outcome('retry', 'timed out')));
    expect(relay.count('connect')).toBeLessThanOrEqual(2);
  });

  it('sends again as soon as a relay that was down is back', async () => {
    await setUp();
    await relay.stop();
    expect(await sendMany(8)).toEqual(Array(8).fill(outcome('retry', 'ECONNREFUSED')));
    await relay.start();
    expect(await mailer.sendTest(JANE)).toEqual(SENT);
    expect((await relay.waitForMail(JANE)).subject).toBe('Latchkey test mail');
  });
});

describe('TLS', () => {
  const problem = (cause: string): object => ({ ok: false, cause: expect.stringContaining(cause) });

  it.each(['smtps', 'starttls'] as const)('with %s, carries the mail if the certificate is trusted', async (tls) => {
    const certificate = await selfSignedCertificate();
    await setUp({ tls, certificate, password: 'sesame' }, { ca: certificate.cert });
    expect(await mailer.checkRelay()).toEqual({ ok: true });
    expect(await send()).toEqual(SENT);
    expect(relay.steps.at(-1)?.secure).toBe(true);
  });

  it.each(['smtps', 'starttls'] as const)('with %s, names the cure for a self-signed certificate', async (tls) => {
    await setUp({ tls });
    expect(await mailer.checkRelay()).toEqual(problem('NODE_EXTRA_CA_CERTS'));
    expect(await send()).toEqual(outcome('retry', 'NODE_EXTRA_CA_CERTS'));
  });

  it("refuses another host's certificate", async () => {
    const certificate = await selfSignedCertificate('mail.example.com');
    await setUp({ tls: 'smtps', certificate }, { ca: certificate.cert });
    expect(await mailer.checkRelay()).toEqual(problem('does not match'));
  });

  it('suggests smtp:// for a port that does not start with it', async () => {
    await setUp({}, { tls: 'from-start' });
    expect(await mailer.checkRelay()).toEqual(problem('Use smtp://'));
  });

  it('suggests smtps:// for a port that does', async () => {
    await setUp({ tls: 'smtps' }, { tls: 'starttls', connectTimeoutMs: 500 });
    expect(await mailer.checkRelay()).toEqual(problem('use smtps://'));
  });

  it('where it is required, is never given up for a relay that lacks it', async () => {
    await setUp({ password: 'sesame' }, { tls: 'starttls' });
    expect(await send()).toEqual(outcome('retry', 'refused STARTTLS'));
  });

  it('is not started when it is off', async () => {
    await setUp({ tls: 'starttls' }, { tls: 'off' });
    expect(await send()).toEqual(SENT);
  });
});
