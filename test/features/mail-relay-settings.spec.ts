import { selfSignedCertificate, writeCaFile } from '../support/certificates.js';
import { onCleanUp } from '../support/clean-up.js';
import { requestLink, settledRequest, troubledRequest } from '../support/link-steps.js';
import { latchkey, startService } from '../support/processes.js';
import { startRelay } from '../support/relay.js';
import { type Stack, startStack } from '../support/stack.js';
import type { TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  app = await stack.createApp();
});

describe('a worker refuses to start, names the cure and prints no password', () => {
  test.each([
    ['smtp://latchkey:a#b/c@127.0.0.1:2525', /SMTP_URL .*Percent-encode.*%23/],
    // Refused before anything is looked up or dialled.
    ['smtp://latchkey:a%23b%2Fc@relay.invalid?tls=off', /SMTP_URL .*unencrypted/],
  ])('with SMTP_URL %s', async (SMTP_URL, cure) => {
    const { code, stdout, stderr } = await latchkey(['worker'], { ...stack.settings, SMTP_URL });
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(cure)]]);
    expect(stdout + stderr).not.toMatch(/a#b|b\/c|a%23b|latchkey:a/);
  });

  test('with several faults, all at once', async () => {
    const settings = { ...stack.settings, SMTP_URL: undefined, MAIL_FROM: 'a@example.com, b@example.com' };
    const { code, stderr } = await latchkey(['worker'], settings);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/MAIL_URL .*is not set.*MAIL_FROM must be one mailbox/)]);
  });

  test('with MAIL_URL and SMTP_URL that differ', async () => {
    const { code, stderr } = await latchkey(['worker'], { ...stack.settings, MAIL_URL: 'smtp://u:sesame@127.0.0.1:9' });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/MAIL_URL.*SMTP_URL|SMTP_URL.*MAIL_URL/)]);
    expect(stderr).not.toContain('sesame');
  });
});

test.each(['smtps', 'starttls'] as const)(
  'with %s and a self-signed certificate, a mail waits and says why, and goes once NODE_EXTRA_CA_CERTS has the CA',
  async (tls) => {
    const certificate = await selfSignedCertificate();
    const relay = await startRelay({ tls, certificate, password: 'a#b/c' });
    const caFile = writeCaFile(certificate);
    onCleanUp(() => relay.stop());
    const settings = { ...stack.settings, SMTP_URL: `${relay.url}?name=mta.example.com` };
    expect(settings.SMTP_URL).toContain(':a%23b%2Fc@');

    const id = await requestLink(app);
    const doubting = await startService('worker', settings);
    const waiting = await troubledRequest(app, id).finally(() => doubting.stop());
    expect(waiting).toMatchObject({
      delivery: 'queued',
      last_error: expect.stringMatching(/certificate is not trusted.*NODE_EXTRA_CA_CERTS/),
    });
    expect(relay.count('mail')).toBe(0);

    const trusting = await startService('worker', { ...settings, NODE_EXTRA_CA_CERTS: caFile });
    expect((await settledRequest(app, id).finally(() => trusting.stop())).delivery).toBe('sent');
    expect(relay.steps.at(-1)).toEqual({ step: 'data', to: waiting.email, ehlo: 'mta.example.com', secure: true });
    expect(doubting.output + trusting.output).not.toMatch(/a#b|a%23b/);
  },
);
