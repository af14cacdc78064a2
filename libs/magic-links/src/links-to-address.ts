import { inSliceSql, type Queries, type Slice, type Sql, sql } from '@latchkey/platform';

// An address's index is in the order of expiry, and a second one, by age, would slow every send.

/** Read beyond a page, to get past invitations, which expire long after newer links do. */
const LOOK_AHEAD = 500;
/** Of the application's links. They lie together, so this costs what a thousand scattered ones do. */
const NEARBY = 30_000;

/** The ids on a page of an address's links, found without reading all of a pile. */
export async function findLinksTo(db: Queries, applicationId: string, email: string, slice: Slice): Promise<string[]> {
  if (slice.where.createdAt) {
    const [{ ids, read }] = await db.$queryRaw<[{ ids: string[]; read: number }]>(
      nearCursorSql(applicationId, email, slice),
    );
    if (ids.length >= slice.take || read < NEARBY) return ids.slice(0, slice.take);
  }
  const found = await db.$queryRaw<{ id: string }[]>(byExpirySql(applicationId, email, slice));
  return found.map(({ id }) => id);
}

/** Deep in a pile the next page is close by, while the address's index would lead past every newer link. */
function nearCursorSql(applicationId: string, email: string, slice: Slice): Sql {
  return sql`
    SELECT count(*)::int AS read, coalesce(
      array_agg(id ORDER BY created_at DESC, id DESC) FILTER (WHERE email = ${email} AND kind <> 'email_changed'), '{}') AS ids
    FROM (SELECT id, created_at, email, kind FROM link_requests WHERE application_id = ${applicationId} AND ${inSliceSql(slice)}
          ORDER BY created_at DESC, id DESC LIMIT ${NEARBY}) nearby`;
}

/**
 * A link expires after it is made. So the last to expire show how far back the page can reach, and only what expires
 * after that time is sorted. With `=`, the planner would drop the order, and could walk another index.
 */
function byExpirySql(applicationId: string, email: string, slice: Slice): Sql {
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
