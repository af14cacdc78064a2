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
import { liveSessionsSql, liveSql } from './session-statements.js';

/** Why a session ended. All but `logout` appear as the reason of a `user.session_revoked` event. */
export type EndReason =
  | 'logout'
  | 'refresh_token_reuse'
  | 'revoked_by_user'
  | 'revoked_by_server'
  | 'user_disabled'
  | 'user_deleted'
  | 'email_changed';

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

@Injectable()
export class Sessions {
  constructor(
    private readonly db: Database,
    private readonly events: EventLog,
  ) {}

  async listLive(applicationId: string, userId: string, query: PageQuery): Promise<Page<Rows.Session>> {
    const lockOuts = await this.db.lockOut.findMany({ where: { applicationId, OR: [{ userId }, { userId: null }] } });
    const live = {
      expiresAt: { gt: await this.db.now() },
      AND: lockOuts.map(({ createdAt }) => ({ createdAt: { gt: createdAt } })),
    };
    return findPage(query, (slice) =>
      this.db.session.findMany({ ...slice, where: { ...slice.where, applicationId, userId, ...live } }),
    );
  }

  async isLive(applicationId: string, id: string): Promise<boolean> {
    const found = await this.db.direct.run(sql`SELECT FROM (${liveSessionsSql(applicationId)}) live WHERE id = ${id}`);
    return found.length > 0;
  }

  /** Ends a session if it is live, and answers how many that was. */
  end(applicationId: string, { id, userId }: { id: string; userId?: string }, reason: EndReason): Promise<number> {
    const which = sql`id = ${id} AND ${liveSql()} ${userId === undefined ? noSql : sql`AND user_id = ${userId}`}`;
    return this.db.transaction((tx) => this.delete(tx, applicationId, which, reason));
  }

  /** Ends at most `limit` of a lock-out's sessions, and answers how many. */
  endLockedOut(
    tx: Queries,
    { applicationId, userId, createdAt, reason }: Rows.LockOut,
    limit: number,
  ): Promise<number> {
    // The expression is that of an index.
    const whose = userId === null ? sql`application_id || '' = ${applicationId}` : sql`user_id = ${userId}`;
    const which = sql`id = ANY (ARRAY(
      SELECT id FROM sessions WHERE ${whose} AND created_at <= ${createdAt} AND expires_at > now() LIMIT ${limit} FOR UPDATE))`;
    return this.delete(tx, applicationId, which, reason as EndReason);
  }

  /** Each with its event. */
  private async delete(tx: Queries, applicationId: string, which: Sql, reason: EndReason): Promise<number> {
    const ended = await tx.$queryRaw<{ id: string; userId: string }[]>`
      DELETE FROM sessions WHERE application_id = ${applicationId} AND ${which} RETURNING id, user_id AS "userId"`;
    const events = ended.map(({ id, userId }) =>
      reason === 'logout'
        ? { applicationId, userId, type: 'user.logout' as const, data: { session_id: id } }
        : { applicationId, userId, type: 'user.session_revoked' as const, data: { session_id: id, reason } },
    );
    await this.events.record(tx, events);
    return ended.length;
  }
}
