import { type Rows, type Sql, sql } from '@latchkey/platform';
import { linksToSql, liveEmailChangeSql, liveLinksSql, lockLinksSql } from './locks.js';

// What a lock-out does to links. Each statement changes at most `limit`, and none made after the lock-out.

export function retireLinksSql(lockOut: Rows.LockOut, limit: number): Sql {
  const live = lockLinksSql(sql`${liveLinksSql(lockOut)} AND created_at <= ${lockOut.createdAt}`, limit);
  return sql`UPDATE link_requests SET status = 'retired' WHERE id = ANY (ARRAY(SELECT id FROM (${live}) l))`;
}

/** A user has one live change of address at most, so this needs no further step. */
export function retireEmailChangeSql(userId: string): Sql {
  return sql`UPDATE link_requests SET status = 'retired' WHERE ${liveEmailChangeSql(userId)}`;
}

/**
 * Ties the links of the addresses that a user leaves to the user, so that erasure finds them whoever has the address
 * by then. Those of an earlier holder stay theirs.
 */
export function assignLinksSql({ applicationId, userId, leftEmails, createdAt }: Rows.LockOut, limit: number): Sql {
  const unassigned = sql`${linksToSql(applicationId, leftEmails)} AND user_id IS NULL AND created_at <= ${createdAt}`;
  return updateSql(sql`user_id = ${userId}`, unassigned, limit);
}

/** A redirect's query, a client's `state` and the relay's answers may quote the address too. */
export function eraseLinksSql({ userId }: Rows.LockOut, limit: number): Sql {
  const erased = sql`email = NULL, last_error = NULL, redirect_url = '', client_ip = NULL, user_agent = NULL,
                     relay_id = NULL, feedback = NULL, feedback_detail = NULL, inviter_name = NULL, refusals = NULL,
                     attempt = NULL,
                     status = CASE WHEN status = 'pending' AND expires_at > now() THEN 'retired' ELSE status END`;
  return updateSql(erased, sql`(user_id = ${userId} OR moving_user_id = ${userId}) AND email IS NOT NULL`, limit);
}

/** A row for each link that `assignLinksSql` has to read. The order holds the planner to the address's index. */
export function linksLeftSql({ applicationId, leftEmails }: Rows.LockOut): Sql {
  return sql`
    SELECT FROM link_requests WHERE email = ANY (${leftEmails}::text[]) AND application_id = ${applicationId} ORDER BY email`;
}

/** Likewise for `eraseLinksSql`. */
export function linksOfUserSql({ userId }: Rows.LockOut): Sql {
  return sql`SELECT FROM link_requests WHERE user_id = ${userId}`;
}

/** In no order: to lock the first by id, each step would have to read the whole pile. */
function updateSql(changes: Sql, condition: Sql, limit: number): Sql {
  return sql`
    UPDATE link_requests SET ${changes} WHERE id = ANY (ARRAY(
      SELECT id FROM link_requests WHERE ${condition} LIMIT ${limit} FOR UPDATE))`;
}
