import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Batcher, Config, Database, formatTime, Jobs, LatchkeyError } from '@latchkey/platform';
import { type Allowance, countRequests, type Limit } from '../counters.js';
import { linkUrl } from '../link-secrets.js';
import { insertLinksSql, type LinkOrder, type NewLink, newLink } from './new-link.js';
import { sendLimits } from './send-limits.js';

export interface SendResult {
  id: string;
  /** Undefined while no throttle is on. Unless it is granted, nothing was stored. */
  allowance: Allowance | undefined;
}

export interface GeneratedLink {
  id: string;
  url: string;
  expires_at: string;
}

interface Send {
  link: NewLink;
  limits: Limit[];
}

/** Makes links. It never reads the users table, so nothing it does can tell who has an account. */
@Injectable()
export class LinkIssuer {
  private readonly batcher = new Batcher((sends: Send[]) => this.commit(sends), { lanes: 3 });

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly jobs: Jobs,
  ) {}

  async send(application: Application, order: LinkOrder): Promise<SendResult> {
    const link = newLink(application, order, 'queued');
    const limits = sendLimits(application, link.email, link.client_ip);
    return { id: link.id, allowance: await this.batcher.submit({ link, limits }) };
  }

  /** Not throttled: the limits protect mailboxes, and this mails nothing. */
  async generate(application: Application, order: LinkOrder): Promise<GeneratedLink> {
    if (!application.settings.allow_generate) {
      throw new LatchkeyError('forbidden', 'This application may not generate links; turn on its allow_generate');
    }
    const link = newLink(application, order, 'none');
    const [{ expires_at }] = await this.db.transaction(
      (tx) => tx.$queryRaw<[{ expires_at: Date }]>`${insertLinksSql([link])} RETURNING expires_at`,
    );
    const target = { ...link, viaConfirm: link.via_confirm, redirectUrl: link.redirect_url };
    return { id: link.id, url: linkUrl(this.config, application, target), expires_at: formatTime(expires_at) };
  }

  private async commit(sends: Send[]): Promise<(Allowance | undefined)[]> {
    const { allowances, links } = await this.db.direct.transaction(async (run) => {
      const allowances = await countRequests(
        run,
        sends.map(({ limits }) => limits),
      );
      const links = sends.filter((_, index) => allowances[index]?.granted !== false).map(({ link }) => link);
      if (links.length > 0) await run(insertLinksSql(links));
      return { allowances, links };
    });
    this.jobs.announce(links.map(({ id }) => id));
    return allowances;
  }
}
