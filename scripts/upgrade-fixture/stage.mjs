import { hash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Latchkey, LatchkeyAdmin } from '../../libs/client/dist/index.js';

async function until(what, find) {
  for (const giveUp = Date.now() + 60_000; Date.now() < giveUp; await sleep(100)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Waited a minute for ${what}`);
}

/** A busy machine may answer 503, which changes nothing. */
export function patientFetch(url, options) {
  return until('an answer but 503', async () => {
    const response = await fetch(url, options);
    return response.status !== 503 && response;
  });
}

export function newPkce() {
  const code_verifier = randomBytes(32).toString('base64url');
  return { code_verifier, code_challenge: hash('sha256', code_verifier, 'base64url') };
}

/** Makes the fixture's application, and answers what every part of the fixture works with. */
export async function setStage(url, settings, relay) {
  const connection = { url, fetch: patientFetch, timeoutMs: 60_000 };
  const admin = new LatchkeyAdmin({ ...connection, adminToken: settings.ADMIN_TOKEN });
  const { id, public_key, secret_key } = await admin.createApplication({
    name: 'Acme',
    redirect_uris: ['https://app.example.com/cb'],
    include_code: true,
    allow_generate: true,
    sends_per_address: 2,
    branding: { color: '#0f766e' },
    texts: { en: { subject: 'Your way in to Acme' } },
    templates: { invitation: { en: { subject: '{{inviter_name}} wants you at Acme', text: 'Join us:\n{{link}}' } } },
    mail_from: 'Acme <hello@acme.example.com>',
    reply_to: 'help@acme.example.com',
    mail_headers: { 'X-Team': 'growth' },
  });
  const latchkey = new Latchkey({ ...connection, key: public_key, secret: secret_key });

  /** What a person finds in their next mail. */
  async function read(email) {
    const text = await until(`a mail to ${email}`, () => relay.take(email));
    const [link, token] = /^\S*token=(mlk_\w+)\S*$/m.exec(text) ?? [];
    return { email, link, token, code: /(?<![\w=])\d{8}(?!\w)/.exec(text)?.[0] };
  }

  /** Waits until a worker has recorded what became of a request's mail. */
  const settled = ({ id }) =>
    until(`the mail of ${id}`, async () => {
      const request = await latchkey.getLinkRequest(id);
      return request.delivery !== 'queued' && request;
    });

  async function mailed(request) {
    const { id, email } = await settled(request);
    const { token, code } = await read(email);
    return { id, email, token, code };
  }

  const mail = async (email, more) => mailed(await latchkey.send({ email, ...more }));
  const application = { id, public_key, secret_key };
  return { url, publicUrl: settings.PUBLIC_URL, settings, application, admin, latchkey, read, settled, mailed, mail };
}
