import type { Application } from '@latchkey/applications';
import { mac } from '@latchkey/platform';
import { networkOf } from '@latchkey/sessions';
import { mailboxOf } from '@latchkey/users';
import type { Limit } from '../counters.js';

const WINDOW_S = 15 * 60;
/** One stranger can use up only their own share of a mailbox, and so cannot lock its owner out. */
const SHARES_PER_MAILBOX = 4;

export function sendLimits(application: Application, email: string, clientIp: string | null): Limit[] {
  const { sends_per_address, sends_per_ip } = application.settings;
  const network = clientIp ? networkOf(clientIp) : '';
  const mailbox = mailboxOf(email);
  const limits: [name: string, max: number][] = [
    [`address ${mailbox} ${network}`, sends_per_address],
    [`mailbox ${mailbox}`, sends_per_address * SHARES_PER_MAILBOX],
    [`network ${network}`, network ? sends_per_ip : 0],
  ];
  return limits
    .filter(([, max]) => max > 0)
    .map(([name, max]) => ({ key: mac(application.keys.counter, name), max, windowS: WINDOW_S }));
}
