import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database } from '@latchkey/platform';
import { countRequests, tooMany } from '../counters.js';
import { type GeneratedLink, LinkIssuer } from './link-issuer.js';
import { insertLinksSql, type LinkOrder, newLink } from './new-link.js';
import { sendLimits } from './send-limits.js';

/**
 * The console's links. They are stored as invitations, since the list of admins is what invites: such a link makes its
 * user when it is spent, and 0.1.0 neither mails nor spends it.
 */
@Injectable()
export class ConsoleLinks {
  constructor(
    private readonly db: Database,
    private readonly issuer: LinkIssuer,
  ) {}

  /** A stranger is counted like an admin, and by the same statements, but nothing else of theirs is stored. */
  async send(application: Application, order: LinkOrder, isAdmin: boolean): Promise<void> {
    const link = newLink(application, order, 'queued', 'invitation');
    const allowance = await this.db.direct.transaction(async (run) => {
      const [allowance] = await countRequests(run, [sendLimits(application, link.email, link.client_ip)]);
      await run(insertLinksSql(isAdmin && allowance?.granted !== false ? [link] : []));
      return allowance;
    });
    if (allowance?.granted === false) throw tooMany('links were asked for', allowance);
  }

  generate(application: Application, email: string): Promise<GeneratedLink> {
    return this.issuer.generate(application, { email }, 'invitation');
  }
}
