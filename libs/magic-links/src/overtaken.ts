import { type Sql, sql } from '@latchkey/platform';
import { lockedOutSql } from '@latchkey/sessions';

/**
 * Whether a link is retired although its row says `pending`: it is in a lock-out's pile, or it is a change of address
 * whose user has signed in since or is gone. Finding that out here spares every sign-in a search for such a change.
 */
export function overtakenSql(link: Sql): Sql {
  return sql`(${lockedOutSql(link, 'email')} OR (${link}.kind = 'email_change' AND NOT EXISTS (
    SELECT FROM users u WHERE u.id = ${link}.moving_user_id AND (u.last_login_at > ${link}.created_at) IS NOT TRUE OFFSET 0)))`;
}

/** A link's `LinkState`, by the database's clock. */
export function linkStateSql(link: Sql): Sql {
  return sql`CASE WHEN ${link}.status <> 'pending' THEN ${link}.status::text WHEN ${link}.expires_at <= now() THEN 'expired'
                  WHEN ${overtakenSql(link)} THEN 'retired' ELSE 'pending' END`;
}
