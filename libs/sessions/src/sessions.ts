import { Injectable } from '@nestjs/common';
import { EventLog } from '@latchkey/events';
import {
  Database,
  findPage,
  formatTime,
  noSql,
  type Page,
  type PageQuery,
  type Queries,
  type Rows,
  type Sql,
  sql,
} from '@latchkey/platform';

/** Why a session ended. All but `logout` appear as the reason of a `user.session_revoked` event. */
export type EndReason =
  | 'logout'
  | 'refresh_token_reuse'
  | 'revoked_by_user'
  | 'revoked_by_server'
  | 'user_disabled'
  | 'user_deleted'
  | 'email_changed';

type Which = { id: string; userId?: string } | { id?: string; userId: string };

export interface SessionView {
  id: string;
  current: boolean;
  client_ip: string | null;
  user_agent: string | null;
  created_at: string;
  last_used_at: string;
  expires_at: string;
}

export function presentSession(session: Rows.Session, currentId?: string): SessionView {
  return {
    id: session.id,
    current: session.id === currentId,
    client_ip: session.clientIp,
    user_agent: session.userAgent,
    created_at: formatTime(session.createdAt),
    last_used_at: formatTime(session.refreshedAt),
    expires_at: formatTime(session.expiresAt),
  };
}

/** Opens a session for each of `signIns` (application_id, user_id, session_id, session_seed, session_days and the device). */
export function openSessionsSql(signIns: Sql): Sql {
  return sql`
    INSERT INTO sessions (id, application_id, user_id, seed, client_ip, user_agent, expires_at)
    SELECT session_id, application_id, user_id, session_seed, client_ip, user_agent, now() + session_days * interval '24 h'
    FROM ${signIns}
    RETURNING id, expires_at`;
}

@Injectable()
export class Sessions {
  constructor(
    private readonly db: Database,
    private readonly events: EventLog,
  ) {}

  async listLive(applicationId: string, userId: string, query: PageQuery): Promise<Page<Rows.Session>> {
    const expiresAt = { gt: await this.db.now() };
    return findPage(query, (slice) =>
      this.db.session.findMany({ ...slice, where: { ...slice.where, applicationId, userId, expiresAt } }),
    );
  }

  async isLive(applicationId: string, id: string): Promise<boolean> {
    const found = await this.db.$executeRaw`
      SELECT FROM sessions WHERE id = ${id} AND application_id = ${applicationId} AND expires_at > now()`;
    return found > 0;
  }

  /**
   * Moves on from refresh token number `counter`, and says whether it may still be used. For 60 seconds the previous
   * token passes too and changes nothing: two tabs, or a retry after a lost response, all get the same successor.
   */
  async advance(id: string, counter: number): Promise<boolean> {
    const updated = await this.db.$executeRaw`
      UPDATE sessions
      SET counter = ${counter + 1}, refreshed_at = CASE WHEN counter = ${counter} THEN now() ELSE refreshed_at END
      WHERE id = ${id} AND expires_at > now()
        AND (counter = ${counter} OR (counter = ${counter + 1} AND refreshed_at > now() - interval '60 s'))`;
    return updated > 0;
  }

  /** Ends live sessions, each with its event, and answers how many. Runs in `tx` if it is part of a larger change. */
  async end(applicationId: string, which: Which, reason: EndReason, tx?: Queries): Promise<number> {
    if (!tx) return this.db.transaction((own) => this.end(applicationId, which, reason, own));
    const ended = await tx.$queryRaw<{ id: string; userId: string }[]>`
      DELETE FROM sessions WHERE application_id = ${applicationId} AND expires_at > now()
        ${which.id === undefined ? noSql : sql`AND id = ${which.id}`}
        ${which.userId === undefined ? noSql : sql`AND user_id = ${which.userId}`}
      RETURNING id, user_id AS "userId"`;
    const events = ended.map(({ id, userId }) =>
      reason === 'logout'
        ? { applicationId, userId, type: 'user.logout' as const, data: { session_id: id } }
        : { applicationId, userId, type: 'user.session_revoked' as const, data: { session_id: id, reason } },
    );
    await this.events.record(tx, events);
    return ended.length;
  }
}
