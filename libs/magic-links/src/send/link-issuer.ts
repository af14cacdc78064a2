import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import {
  Batcher,
  Config,
  Database,
  formatTime,
  invalid,
  Jobs,
  LatchkeyError,
  type Queries,
  type Rows,
  type Run,
} from '@latchkey/platform';
import { type Allowance, countRequests, type Limit } from '../counters.js';
import { linkUrl } from '../link-secrets.js';
import { retireEmailChangeSql } from '../lock-out-statements.js';
import { Throttles } from '../traces/throttles.js';
import { Totals } from '../traces/totals.js';
import { inCommitSpan } from './commit-span.js';
import {
  type EmailChangeOrder,
  type HostedOrder,
  insertLinksSql,
  type InvitationOrder,
  type LinkOrder,
  newEmailChange,
  newHostedLink,
  newInvitation,
  type NewLink,
  newLink,
  newNotice,
} from './new-link.js';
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
    private readonly throttles: Throttles,
    private readonly totals: Totals,
  ) {}

  send(application: Application, order: LinkOrder): Promise<SendResult> {
    return this.submit(application, newLink(application, order, 'queued'));
  }

  sendHosted(application: Application, order: HostedOrder): Promise<SendResult> {
    return this.submit(application, newHostedLink(application, order));
  }

  invite(application: Application, order: InvitationOrder): Promise<SendResult> {
    return this.submit(application, newInvitation(application, order));
  }

  /** `user` is locked, so of two requests that race the second finds the first, and retires it. */
  async sendEmailChange(
    tx: Queries,
    application: Application,
    user: Rows.User,
    order: EmailChangeOrder,
  ): Promise<SendResult> {
    const link = newEmailChange(application, user.id, order);
    if (link.email === user.email) throw invalid('email', "is this user's address already");
    const run: Run = (statement) => tx.$queryRaw(statement);
    const [allowance] = await countRequests(run, [sendLimits(application, link.email, link.client_ip)]);
    if (allowance?.granted !== false) {
      await tx.$executeRaw(retireEmailChangeSql(user.id));
      await tx.$executeRaw(insertLinksSql([link]));
    }
    return this.counted(link, allowance);
  }

  /** Not throttled, or whoever has taken over an account could first use up its owner's sends. */
  async sendNotice(tx: Queries, application: Application, user: Rows.User, locale: string | null): Promise<void> {
    await tx.$executeRaw(insertLinksSql([newNotice(application, user, locale)]));
  }

  /** Not throttled: the limits protect mailboxes, and this mails nothing. */
  async generate(application: Application, order: LinkOrder, kind?: Rows.LinkKind): Promise<GeneratedLink> {
    if (!application.settings.allow_generate) {
      throw new LatchkeyError('forbidden', 'This application may not generate links; turn on its allow_generate');
    }
    const link = newLink(application, order, 'none', kind);
    const [{ expires_at }] = await this.db.transaction(
      (tx) => tx.$queryRaw<[{ expires_at: Date }]>`${insertLinksSql([link])} RETURNING expires_at`,
    );
    const target = { ...link, viaConfirm: link.via_confirm, redirectUrl: link.redirect_url };
    return { id: link.id, url: linkUrl(this.config, application, target), expires_at: formatTime(expires_at) };
  }

  private async submit(application: Application, link: NewLink): Promise<SendResult> {
    const limits = sendLimits(application, link.email, link.client_ip);
    return this.counted(link, await inCommitSpan(link, () => this.batcher.submit({ link, limits })));
  }

  private counted(link: NewLink, allowance: Allowance | undefined): SendResult {
    if (allowance?.granted === false) this.throttles.note(link, allowance);
    else this.totals.add('asked');
    return { id: link.id, allowance };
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
    // A worker of 0.1.0 would mail whatever a job names as a sign-in. The workers' timer finds the other kinds.
    this.jobs.announce(links.filter(({ kind }) => kind === 'sign_in').map(({ id }) => id));
    return allowances;
  }
}
