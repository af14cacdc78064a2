import { type Queries, selectRows, type Sql, sql } from '@latchkey/platform';
import { ROWS_AT_ONCE } from '@latchkey/sessions';

// Whatever decides who holds an address, or whether they may come in, takes its locks here and in this order:
//
//   1. advisory locks, sorted: the application's, shared, and each address's; or for all addresses the application's alone
//   2. live links' rows, by id
//   3. users' rows, by address
//   4. for erasure, the lock in traces/throttle-erasure.ts, whose other takers hold none of these
//
// The first is what puts changes in order. A statement's snapshot is older than its wait for a lock, so it is a
// statement of its own, and the next one reads. 0.1.0 takes only the other two, and may run beside us.
// Sessions' rows come after users', in no order: a batch of refreshes, which holds several, waits for none.
// Feedback locks the rows of the links that it names, by id, and then suppressions. Erasure takes dead links' rows after
// live ones', so the two can deadlock, and the loser is run again.

/** An address, or with null every address of the application. */
export interface Addresses {
  applicationId: string;
  email: string | null;
  /** The address's user, whose links include that of a change to another address. */
  userId?: string | null;
}

const keyOf = (name: Sql): Sql => sql`hashtextextended(${name}, 0)`;

/** `addresses` selects application_id and email. */
export function lockAddressesSql(addresses: Sql): Sql {
  return sql`
    SELECT count(CASE WHEN shared THEN pg_advisory_xact_lock_shared(key) ELSE pg_advisory_xact_lock(key) END) FROM (
      SELECT DISTINCT key, shared FROM (${addresses}) given, LATERAL (VALUES
        (${keyOf(sql`application_id`)}, true), (${keyOf(sql`application_id || ' ' || email`)}, false)) keys(key, shared)
      ORDER BY key) sorted`;
}

/** The first two kinds, for a change to these addresses that may also touch the `others`. */
export async function lockForChange(tx: Queries, addresses: Addresses, others: string[] = []): Promise<void> {
  const { applicationId, email, userId } = addresses;
  const all = [email, ...others].map((each) => ({ application_id: applicationId, email: each }));
  await tx.$executeRaw(
    email === null
      ? sql`SELECT pg_advisory_xact_lock(${keyOf(sql`${applicationId}`)})`
      : lockAddressesSql(selectRows(all, 'application_id text, email text')),
  );
  // Together, or two users who have each asked for the other's address could deadlock.
  const links = userId ? sql`(${liveLinksSql(addresses)}) OR (${liveEmailChangeSql(userId)})` : liveLinksSql(addresses);
  await tx.$executeRaw(lockLinksSql(links, ROWS_AT_ONCE));
}

/** Sorted by an expression, or a LIMIT could lead the planner along the whole primary key. */
export function lockLinksSql(condition: Sql, limit: number | null = null): Sql {
  return sql`
    SELECT id, application_id, email FROM link_requests WHERE ${condition} ORDER BY id || '' LIMIT ${limit} FOR UPDATE`;
}

/** The expression keeps the planner off the application's index, which stale statistics can make look smaller. */
export function linksToSql(applicationId: string, emails: string[]): Sql {
  return sql`email = ANY (${emails}::text[]) AND application_id || '' = ${applicationId}`;
}

export function liveLinksSql({ applicationId, email }: Addresses): Sql {
  const theirs = email === null ? sql`application_id = ${applicationId}` : linksToSql(applicationId, [email]);
  return sql`${theirs} AND status = 'pending' AND expires_at > now()`;
}

export function liveEmailChangeSql(userId: string): Sql {
  return sql`moving_user_id = ${userId} AND status = 'pending' AND expires_at > now()`;
}
