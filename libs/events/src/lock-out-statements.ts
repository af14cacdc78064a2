import { type Rows, type Sql, sql } from '@latchkey/platform';
import { PERSONAL_FIELDS } from './event.js';

// What a lock-out does to events. Each statement changes at most `limit`.
// The conditions on `data` are those of partial indexes, and `|| ''` keeps the planner off every other.

/**
 * A failed or bounced mail names an address and no user. This ties it to the user who leaves that address, for erasure
 * to find. One that failed since may be the next holder's, and its link tells.
 */
export function assignFailedMailsSql(
  { applicationId, userId, leftEmails, createdAt }: Rows.LockOut,
  limit: number,
): Sql {
  const unassigned = sql`data ? 'request_id' AND (data ->> 'email') COLLATE "C" = ANY (${leftEmails}::text[])
    AND application_id || '' = ${applicationId} AND user_id || '' IS NULL
    AND (created_at <= ${createdAt} OR (SELECT user_id FROM link_requests WHERE id = data ->> 'request_id') = ${userId})`;
  return updateSql(sql`user_id = ${userId}`, unassigned, limit);
}

/** A row for each event that erasure has to read. */
export function eventsOfUserSql({ userId }: Rows.LockOut): Sql {
  return sql`SELECT FROM events WHERE user_id = ${userId}`;
}

export function eraseEventsSql({ userId }: Rows.LockOut, limit: number): Sql {
  return eraseSql(sql`user_id = ${userId}`, limit);
}

/** Mail to an address that the user only asked to move to. Its events stay that address's, for its holder's erasure. */
export function eraseEmailChangeEventsSql({ userId }: Rows.LockOut, limit: number): Sql {
  const theirs = sql`data ? 'moving_user_id' AND (data ->> 'moving_user_id') COLLATE "C" = ${userId}`;
  return eraseSql(theirs, limit);
}

function eraseSql(condition: Sql, limit: number): Sql {
  const personal = sql`${PERSONAL_FIELDS}::text[]`;
  return updateSql(sql`data = data - ${personal}`, sql`${condition} AND data ?| ${personal}`, limit);
}

function updateSql(changes: Sql, condition: Sql, limit: number): Sql {
  return sql`
    UPDATE events SET ${changes} WHERE id = ANY (ARRAY(SELECT id FROM events WHERE ${condition} LIMIT ${limit} FOR UPDATE))`;
}
