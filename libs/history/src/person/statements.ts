import type { LimitName, ThrottledKind } from '@latchkey/magic-links';
import { raw, type Rows, type Sql, sql } from '@latchkey/platform';
import { lockedOutSql } from '@latchkey/sessions';

// Each statement reads a bounded stretch of an index, however many rows the person or the table has.

/** Comes first in their transaction. Not knowing whose rows are a pile, the planner would read them all, and sort. */
export const ALONG_INDEXES = sql`SELECT set_config(name, 'off', true)
  FROM unnest(ARRAY['enable_bitmapscan', 'enable_sort', 'enable_incremental_sort', 'jit']) name`;

/** Of each kind of row. Statements answer one more, which tells that some are left out. */
export const MAX_ROWS = 50;
const MOST_READ = 2000;

/** Whose history it is. A deleted user has an id and no address. */
export interface Whose {
  email: string | null;
  applicationIds: string[];
  userIds: string[];
}

export interface Throttle extends Pick<
  Rows.Throttle,
  'id' | 'applicationId' | 'email' | 'limitMax' | 'count' | 'clientIps' | 'createdAt' | 'lastAt' | 'expiresAt'
> {
  kind: ThrottledKind;
  limitName: LimitName;
  /** What its counter says now, or null once the window is over. */
  counted: number | null;
}

export interface UserEvent extends Pick<Rows.Event, 'id' | 'applicationId' | 'type' | 'createdAt'> {
  data: Partial<
    Record<'email' | 'previous_email' | 'status' | 'method' | 'reason' | 'client_ip' | 'user_agent', string | null>
  > & { changed?: string[]; is_new_user?: boolean };
}

export type Session = Pick<
  Rows.Session,
  'id' | 'applicationId' | 'clientIp' | 'userAgent' | 'createdAt' | 'refreshedAt'
>;

/**
 * The newest rows that name each user in `column`. Its index may have no time, so a pile is read from the end, where newer
 * rows mostly lie. With `=`, the planner would drop the order.
 */
export function ofUsersSql(table: string, column: string, { userIds }: Whose, condition = sql`true`): Sql {
  return sql`
    SELECT found.* FROM unnest(${userIds}::text[]) wanted(id), LATERAL (
      SELECT * FROM (
        SELECT * FROM ${raw(table)} WHERE ${raw(column)} BETWEEN wanted.id AND wanted.id
        ORDER BY ${raw(column)} DESC LIMIT ${MOST_READ}) r
      WHERE ${condition} ORDER BY created_at DESC, id DESC LIMIT ${MAX_ROWS + 1}) found`;
}

/** The newest rows of the address in each application. */
export function ofAddressSql(table: string, time: string, { email, applicationIds }: Whose): Sql {
  return sql`
    SELECT found.* FROM unnest(${applicationIds}::text[]) wanted(id), LATERAL (
      SELECT * FROM (
        SELECT * FROM ${raw(table)} WHERE email = ${email} AND application_id = wanted.id
        ORDER BY ${raw(time)} DESC LIMIT ${10 * MAX_ROWS}) r
      ORDER BY created_at DESC, id DESC LIMIT ${MAX_ROWS + 1}) found`;
}

export function throttlesSql(whose: Whose): Sql {
  return sql`
    SELECT id, application_id AS "applicationId", email, kind, limit_name AS "limitName", limit_max AS "limitMax", count,
           client_ips AS "clientIps", created_at AS "createdAt", last_at AS "lastAt", expires_at AS "expiresAt",
           (SELECT count FROM counters WHERE key = t.counter_key AND resets_at > now() AND t.expires_at > now()) AS counted
    FROM (${ofAddressSql('throttles', 'created_at', whose)} UNION ${ofUsersSql('throttles', 'user_id', whose)}) t
    ORDER BY created_at DESC`;
}

/** Those of mail are left out: its request says more. */
export function eventsSql(whose: Whose): Sql {
  return sql`
    SELECT id, application_id AS "applicationId", type, data, created_at AS "createdAt"
    FROM (${ofUsersSql('events', 'user_id', whose, sql`type LIKE 'user.%'`)}) e ORDER BY created_at DESC, id DESC`;
}

export function sessionsSql(whose: Whose): Sql {
  const live = sql`expires_at > now() AND NOT ${lockedOutSql(sql`r`, 'user_id')}`;
  return sql`
    SELECT id, application_id AS "applicationId", client_ip AS "clientIp", user_agent AS "userAgent",
           created_at AS "createdAt", refreshed_at AS "refreshedAt"
    FROM (${ofUsersSql('sessions', 'user_id', whose, live)}) s ORDER BY refreshed_at DESC`;
}
