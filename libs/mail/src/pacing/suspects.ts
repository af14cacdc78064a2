import { domainOf, mailboxOf } from '@latchkey/platform';
import { LRUCache } from 'lru-cache';
import type { Suspect } from './pause.js';

/** The recipients whose mail lately met a refusal that seemed to be about us. */
export class Suspects {
  private readonly refused = new LRUCache<string, true>({ max: 20_000, ttl: 600_000 });

  of(address: string): Suspect {
    if (this.refused.size === 0) return 'nothing';
    if (this.refused.has(mailboxOf(address))) return 'mailbox';
    return this.refused.has(domainOf(address)) ? 'domain' : 'nothing';
  }

  add(address: string): void {
    this.refused.set(mailboxOf(address), true).set(domainOf(address), true);
  }

  clear(address: string): void {
    if (this.refused.size === 0) return;
    this.refused.delete(mailboxOf(address));
    this.refused.delete(domainOf(address));
  }
}
