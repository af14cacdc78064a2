import type { Application } from '@latchkey/applications';
import { maySignUp } from '@latchkey/users';
import type { ClaimedMail } from './mail-outbox.js';
import type { MailRecord } from './outbox-statements.js';

/** With a second for a worker to notice, the first retry comes within 5 s and none is more than 30 s apart. */
const RETRY_DELAYS_S = [2, 4, 8, 16];
const LONGEST_RETRY_DELAY_S = 25;

export const EXPIRED_UNSENT: MailRecord = {
  delivery: 'failed',
  tried: false,
  error: 'The link expired before the relay accepted its mail.',
};

/** How a mail ends that must not go out, or undefined if it should. This is where an account's existence first matters. */
export function reasonToWithhold(mail: ClaimedMail, application: Application): MailRecord | undefined {
  // Somebody clicked it, so an earlier attempt arrived, though its outcome was lost.
  if (mail.status === 'used') return { delivery: 'sent', tried: false };
  if (mail.status === 'retired' || mail.email === null) return { delivery: 'suppressed', tried: false };
  const welcome = mail.userStatus ? mail.userStatus === 'active' : maySignUp(application.settings, mail.email);
  if (!welcome) return { delivery: 'suppressed', tried: false };
  return mail.ageMs >= mail.lifetimeMs ? EXPIRED_UNSENT : undefined;
}

export function retryLater({ attempts }: ClaimedMail, error: string): MailRecord {
  return { delivery: 'queued', againInS: RETRY_DELAYS_S[attempts - 1] ?? LONGEST_RETRY_DELAY_S, error };
}
