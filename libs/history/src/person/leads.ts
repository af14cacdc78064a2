import type { Settings } from '@latchkey/applications';
import { raw, type Sql, sql } from '@latchkey/platform';
import { MAX_ROWS } from './statements.js';

// From what was searched for to whom it may mean. Each statement reads a bounded stretch of an index.

export const MAX_APPLICATIONS = 20;

/** Where a search starts: an address, and the row that led to it. */
export interface Lead {
  email: string | null;
  applicationId?: string;
  userId?: string | null;
  requestId?: string;
}

export interface KnownTo {
  id: string;
  settings: Partial<Settings> & Pick<Settings, 'name'>;
}

export function leadsSql(by: 'user' | 'request', id: string): Sql {
  if (by === 'request') {
    return sql`SELECT email, application_id AS "applicationId", id AS "requestId" FROM link_requests WHERE id = ${id}`;
  }
  // A deleted user's events outlast them.
  return sql`
    SELECT email, application_id AS "applicationId", id AS "userId" FROM users WHERE id = ${id} UNION ALL
    (SELECT NULL, application_id, user_id FROM events WHERE user_id BETWEEN ${id} AND ${id} ORDER BY user_id LIMIT 1)`;
}

/** The applications that know the address, the latest first, after `first`. The console's own has no row to be joined. */
export function applicationsSql(email: string | null, first: string | null): Sql {
  return sql`
    SELECT a.id, a.settings FROM (
      SELECT application_id, max(at) AS at FROM (
        SELECT application_id, coalesce(last_login_at, created_at) AS at FROM users WHERE email = ${email}
        UNION ALL SELECT application_id, created_at FROM suppressions WHERE email = ${email} AND expires_at > now()
        UNION ALL (${latestOfEachSql('link_requests', 'expires_at', email)})
        UNION ALL (${latestOfEachSql('throttles', 'created_at', email)})
        UNION ALL SELECT ${first}::text, 'infinity') traces GROUP BY 1) known
    JOIN applications a ON a.id = application_id AND a.deleted_at IS NULL ORDER BY at DESC, a.id LIMIT ${MAX_APPLICATIONS + 1}`;
}

/** One probe for each application. `time` is the last column of the table's index by address. */
function latestOfEachSql(table: string, time: string, email: string | null): Sql {
  const next = (condition: Sql): Sql => sql`
    SELECT application_id, created_at FROM ${raw(table)} WHERE email = ${email} AND ${condition}
    ORDER BY application_id DESC, ${raw(time)} DESC LIMIT 1`;
  return sql`
    WITH RECURSIVE head AS (
      (${next(sql`true`)}) UNION ALL SELECT next.* FROM head, LATERAL (${next(sql`application_id < head.application_id`)}) next)
    SELECT * FROM head`;
}

/** Addresses that start with `prefix`. A mistyped domain has requests and no user. */
export function startingWithSql(prefix: string): Sql {
  const inRange = sql`email >= ${prefix} AND email < ${`${prefix}\u{10ffff}`}`;
  const next = (after: Sql): Sql => sql`
    SELECT email, application_id FROM link_requests WHERE ${after} AND email < ${`${prefix}\u{10ffff}`}
    ORDER BY email, application_id LIMIT 1`;
  return sql`
    WITH RECURSIVE asked AS (
      (${next(sql`email >= ${prefix}`)}) UNION ALL SELECT next.* FROM asked, LATERAL (${next(sql`email > asked.email`)}) next)
    SELECT DISTINCT email FROM (
      (SELECT * FROM asked LIMIT ${MAX_ROWS}) UNION ALL
      (SELECT email, application_id FROM users WHERE ${inRange} ORDER BY email, application_id LIMIT ${MAX_ROWS})) found
    JOIN applications a ON a.id = application_id AND a.deleted_at IS NULL ORDER BY email LIMIT 8`;
}
