import { Injectable } from '@nestjs/common';
import {
  Database,
  findPage,
  formatOptionalTime,
  formatTime,
  LatchkeyError,
  notFound,
  type Page,
  type PageQuery,
  type Queries,
  type Rows,
  type Slice,
  sql,
} from '@latchkey/platform';
import { normalizeAddressFilter } from '@latchkey/users';
import { hashLinkToken } from './link-secrets.js';
import { findLinksTo } from './links-to-address.js';
import { linkStateSql } from './overtaken.js';

export type LinkState = Rows.LinkStatus | 'expired';

export interface LinkRequestView {
  id: string;
  kind: Exclude<Rows.LinkKind, 'email_changed'>;
  email: string | null;
  status: LinkState;
  delivery: Rows.MailDelivery;
  attempts: number;
  last_error: string | null;
  relay_id: string | null;
  suppressed_reason: Rows.SuppressedReason | null;
  feedback: Rows.MailFeedback | null;
  feedback_detail: string | null;
  created_at: string;
  sent_at: string | null;
  used_at: string | null;
  expires_at: string;
}

export type Link = Rows.LinkRequest & { state: LinkState };

/** Links after they are made: looking them up, and withdrawing them. */
@Injectable()
export class LinkRequests {
  constructor(private readonly db: Database) {}

  async list(applicationId: string, address: string | undefined, query: PageQuery): Promise<Page<LinkRequestView>> {
    const email = address === undefined ? undefined : normalizeAddressFilter(address);
    const page = await findPage(query, (slice) =>
      email === undefined
        ? this.db.linkRequest.findMany({
            ...slice,
            where: { ...slice.where, applicationId, kind: { not: 'email_changed' } },
          })
        : this.findByAddress(applicationId, email, slice),
    );
    return { ...page, rows: (await this.withStates(page.rows)).map(present) };
  }

  async get(applicationId: string, id: string): Promise<LinkRequestView> {
    const [link] = await this.withStates(await this.db.linkRequest.findMany({ where: { id, applicationId } }));
    if (!link) throw notFound('link request');
    return present(link);
  }

  /** The token is its own credential, so this looks in every application. */
  async findByToken(token: string, db: Queries = this.db): Promise<Link | null> {
    const tokenHash = hashLinkToken(token.trim());
    const [link] = await this.withStates(await db.linkRequest.findMany({ where: { tokenHash } }), db);
    return link ?? null;
  }

  /** A link that is dead already is left as it is. One that was used is a conflict: the caller came too late. */
  async retire(applicationId: string, id: string): Promise<void> {
    const retired = await this.db.transaction(
      (tx) => tx.$executeRaw`
        UPDATE link_requests SET status = 'retired'
        WHERE id = ${id} AND application_id = ${applicationId} AND status = 'pending' AND expires_at > now()`,
    );
    if (retired === 0 && (await this.get(applicationId, id)).status === 'used') {
      throw new LatchkeyError('conflict', "The link has been used already; end its user's sessions instead");
    }
  }

  private async findByAddress(applicationId: string, email: string, slice: Slice): Promise<Rows.LinkRequest[]> {
    const ids = await findLinksTo(this.db, applicationId, email, slice);
    return this.db.linkRequest.findMany({ where: { id: { in: ids } }, orderBy: slice.orderBy });
  }

  /**
   * A row that says `pending` may have expired, by the database's clock, or have been overtaken. Its status is read
   * again, or a change of address that was spent just now would seem overtaken by its own sign-in.
   */
  private async withStates(links: Rows.LinkRequest[], db: Queries = this.db): Promise<Link[]> {
    const pending = links.filter(({ status }) => status === 'pending').map(({ id }) => id);
    const found =
      pending.length === 0
        ? []
        : await db.$queryRaw<{ id: string; state: LinkState }[]>`
      SELECT id, ${linkStateSql(sql`l`)} AS state FROM link_requests l WHERE id = ANY (${pending}::text[])`;
    const states = new Map(found.map(({ id, state }) => [id, state]));
    return links.map((link) => ({ ...link, state: states.get(link.id) ?? link.status }));
  }
}

function present(link: Link): LinkRequestView {
  return {
    id: link.id,
    // A notice is not listed, but an event may name it.
    kind: link.kind === 'email_changed' ? 'email_change' : link.kind,
    email: link.email,
    status: link.state,
    delivery: link.delivery,
    attempts: link.attempts,
    last_error: link.lastError,
    relay_id: link.relayId,
    suppressed_reason: link.suppressedReason,
    feedback: link.feedback,
    feedback_detail: link.feedbackDetail,
    created_at: formatTime(link.createdAt),
    sent_at: formatOptionalTime(link.sentAt),
    used_at: formatOptionalTime(link.usedAt),
    expires_at: formatTime(link.expiresAt),
  };
}
