import type { Application, Settings } from '@latchkey/applications';
import { mac, mailboxOf } from '@latchkey/platform';
import { networkOf } from '@latchkey/sessions';
import type { Limit } from '../counters.js';

const WINDOW_S = 15 * 60;
/** One stranger can use up only their own share of a mailbox, and so cannot lock its owner out. */
const SHARES_PER_MAILBOX = 4;

export type SendLimitName = 'address' | 'mailbox' | 'network';

/** 0 means no limit. */
export function sendMaxima({ sends_per_address, sends_per_ip }: Settings): Record<SendLimitName, number> {
  return { address: sends_per_address, mailbox: sends_per_address * SHARES_PER_MAILBOX, network: sends_per_ip };
}

export function sendLimits(application: Application, email: string, clientIp: string | null): Limit[] {
  const maxima = sendMaxima(application.settings);
  const network = clientIp ? networkOf(clientIp) : '';
  const mailbox = mailboxOf(email);
  const limits: [name: SendLimitName, subject: string][] = [
    ['address', `${mailbox} ${network}`],
    ['mailbox', mailbox],
    ['network', network],
  ];
  return limits
    .filter(([name, subject]) => subject !== '' && maxima[name] > 0)
    .map(([name, subject]) => {
      return { name, key: mac(application.keys.counter, `${name} ${subject}`), max: maxima[name], windowS: WINDOW_S };
    });
}
