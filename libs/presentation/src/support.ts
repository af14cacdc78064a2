import type { Branding } from './branding.js';
import { parseSender } from './mail/sender.js';

/** Where a mail or a page sends those who need help. */
export function supportOf({ support_email }: Branding): { address: string; href: string } | undefined {
  if (!support_email) return undefined;
  const { address } = parseSender(support_email, 'branding.support_email');
  return { address, href: `mailto:${encodeURIComponent(address).replace('%40', '@')}` };
}
