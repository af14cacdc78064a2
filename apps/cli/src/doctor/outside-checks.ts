import { Mailer, type MailerOptions } from '@latchkey/mail';
import { isLoopback, messageOf } from '@latchkey/platform';
import type { Verdict } from './verdict.js';

export async function checkRelay(options: MailerOptions, recipient?: string): Promise<Verdict> {
  const result = await (await Mailer.open(options)).check(recipient);
  if (!result.ok) throw new Error(result.cause);
  return result.doubt ? { warn: `${result.detail}, but ${result.doubt}` } : { ok: result.detail };
}

export async function sendTestMail(options: MailerOptions, to: string): Promise<Verdict> {
  const mailer = await Mailer.open(options);
  const answer = await mailer.sendTest(to).finally(() => mailer.close());
  if (answer.result !== 'accepted') throw new Error(answer.cause);
  return { ok: `The relay accepted a mail to ${to}` };
}

/** Only ever a warning: the API may not be running yet, or not be reachable from here under its public name. */
export async function checkPublicUrl(publicUrl: string): Promise<Verdict> {
  const { protocol, hostname } = new URL(publicUrl);
  try {
    const response = await fetch(`${publicUrl}/healthz`, { redirect: 'manual', signal: AbortSignal.timeout(5000) });
    const isLatchkey = response.ok && (await response.text()) === '{"data":{"status":"ok"}}';
    if (!isLatchkey)
      return { warn: `Something else answers there (${response.status} for /healthz): check the proxy and the path` };
  } catch (error) {
    return { warn: `No answer from ${publicUrl} (${messageOf((error as Error).cause ?? error)}): is the API running?` };
  }
  if (protocol === 'https:' || isLoopback(hostname)) return { ok: `Latchkey answers at ${publicUrl}` };
  return { warn: 'Latchkey answers, but over http, so tokens travel in the clear: use https' };
}
