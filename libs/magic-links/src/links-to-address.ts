import { inSliceSql, type Slice, type Sql, sql } from '@latchkey/platform';

/** Read beyond a page, to get past invitations, which expire long after newer links do. */
const LOOK_AHEAD = 500;

/**
 * The ids on a page of an address's links. Its index is in the order of expiry, and a second one would slow every
 * send. But a link expires after it is made: so the last to expire show how far back the page can reach, and only what
 * expires after that time is sorted. With `=`, the planner would drop the order, and could walk another index.
 */
export function linksToAddressSql(applicationId: string, email: string, slice: Slice): Sql {
  const theirs = (condition: Sql): Sql => sql`
    SELECT id, created_at FROM link_requests
    WHERE email = ANY (${[email]}::text[]) AND application_id = ${applicationId} AND kind <> 'email_changed'
      AND ${inSliceSql(slice)} AND ${condition}
    ORDER BY email DESC, expires_at DESC`;
  const reach = sql`SELECT created_at FROM last ORDER BY created_at DESC OFFSET ${slice.take - 1} LIMIT 1`;
  return sql`
    WITH last AS (${theirs(sql`true`)} LIMIT ${slice.take + LOOK_AHEAD})
    SELECT id FROM (SELECT * FROM last UNION (${theirs(sql`expires_at >= (${reach})`)})) found
    ORDER BY created_at DESC, id DESC LIMIT ${slice.take}`;
}
