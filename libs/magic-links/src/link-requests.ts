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
} from '@latchkey/platform';
import { normalizeAddressFilter } from '@latchkey/users';
import { hashLinkToken } from './link-secrets.js';

export type LinkState = Rows.LinkStatus | 'expired';

export interface LinkRequestView {
  id: string;
  email: string | null;
  status: LinkState;
  delivery: Rows.MailDelivery;
  attempts: number;
  last_error: string | null;
  created_at: string;
  sent_at: string | null;
  used_at: string | null;
  expires_at: string;
}

/** Links after they are made: looking them up, withdrawing them, and erasing whose they were. */
@Injectable()
export class LinkRequests {
  constructor(private readonly db: Database) {}

  async list(applicationId: string, address: string | undefined, query: PageQuery): Promise<Page<LinkRequestView>> {
    const email = address === undefined ? undefined : normalizeAddressFilter(address);
    const page = await findPage(query, (slice) =>
      this.db.linkRequest.findMany({ ...slice, where: { ...slice.where, applicationId, email } }),
    );
    const now = await this.db.now();
    return { ...page, rows: page.rows.map((link) => present(link, now)) };
  }

  async get(applicationId: string, id: string): Promise<LinkRequestView> {
    const link = await this.db.linkRequest.findFirst({ where: { id, applicationId } });
    if (!link) throw notFound('link request');
    return present(link, await this.db.now());
  }

  /** The token is its own credential, so this looks in every application. */
  async findByToken(token: string): Promise<(Rows.LinkRequest & { state: LinkState }) | null> {
    const link = await this.db.linkRequest.findUnique({ where: { tokenHash: hashLinkToken(token.trim()) } });
    return link && { ...link, state: stateOf(link, await this.db.now()) };
  }

  /** A link that is dead already is left as it is. One that was used is a conflict: the caller came too late. */
  async retire(applicationId: string, id: string): Promise<void> {
    const retired = await this.db.$executeRaw`
      UPDATE link_requests SET status = 'retired'
      WHERE id = ${id} AND application_id = ${applicationId} AND status = 'pending' AND expires_at > now()`;
    if (retired === 0 && (await this.get(applicationId, id)).status === 'used') {
      throw new LatchkeyError('conflict', "The link has been used already; end its user's sessions instead");
    }
  }

  /** Locks in id order, and must come before the user's row is locked: that is the order a verify takes. */
  async retireAll(tx: Queries, { applicationId, email }: Rows.User): Promise<void> {
    await tx.$executeRaw`
      UPDATE link_requests SET status = 'retired' WHERE id = ANY (ARRAY(
        SELECT id FROM link_requests
        WHERE email = ${email} AND application_id = ${applicationId} AND expires_at > now() AND status = 'pending'
        ORDER BY id FOR UPDATE))`;
  }

  /**
   * Ties the links to a user's present address to the user, so that `erase` finds them whatever the address becomes.
   * Those of an earlier holder of the address stay theirs.
   */
  async assign(tx: Queries, { id, applicationId, email }: Rows.User): Promise<void> {
    await tx.$executeRaw`
      UPDATE link_requests SET user_id = ${id} WHERE id = ANY (ARRAY(
        SELECT id FROM link_requests
        WHERE email = ${email} AND application_id = ${applicationId} AND user_id IS NULL ORDER BY id FOR UPDATE))`;
  }

  /** A redirect's query and the relay's answer may quote the address too. */
  async erase(tx: Queries, { id, applicationId, email }: Rows.User): Promise<void> {
    await tx.$executeRaw`
      UPDATE link_requests SET email = NULL, last_error = NULL, redirect_url = '', client_ip = NULL, user_agent = NULL,
        status = CASE WHEN status = 'pending' AND expires_at > now() THEN 'retired' ELSE status END
      WHERE (user_id = ${id} OR email = ${email}) AND application_id = ${applicationId}`;
  }
}

function stateOf({ status, expiresAt }: Rows.LinkRequest, now: Date): LinkState {
  return status === 'pending' && expiresAt <= now ? 'expired' : status;
}

function present(link: Rows.LinkRequest, now: Date): LinkRequestView {
  return {
    id: link.id,
    email: link.email,
    status: stateOf(link, now),
    delivery: link.delivery,
    attempts: link.attempts,
    last_error: link.lastError,
    created_at: formatTime(link.createdAt),
    sent_at: formatOptionalTime(link.sentAt),
    used_at: formatOptionalTime(link.usedAt),
    expires_at: formatTime(link.expiresAt),
  };
}
