import { type Queries, selectRows, type Sql, sql } from '@latchkey/platform';

// Whatever decides who holds an address, or whether they may come in, takes its locks here and in this order:
//
//   1. advisory locks, sorted: the application's, shared, and each address's
//   2. live links' rows, by id
//   3. users' rows, by address
//
// The first is what puts changes in order. A statement's snapshot is older than its wait for a lock, so it is a
// statement of its own, and the next one reads. 0.1.0 takes only the other two, and may run beside us.

/** An address, or with null every address of the application. */
export interface Addresses {
  applicationId: string;
  email: string | null;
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

export async function lockAddresses(tx: Queries, applicationId: string, emails: string[]): Promise<void> {
  const addresses = emails.map((email) => ({ application_id: applicationId, email }));
  await tx.$executeRaw(lockAddressesSql(selectRows(addresses, 'application_id text, email text')));
}

/** As good as the lock of each of its addresses. */
export async function lockApplication(tx: Queries, applicationId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${keyOf(sql`${applicationId}`)})`;
}

/** Sorted by an expression, or a LIMIT could lead the planner along the whole primary key. */
export function lockLinksSql(condition: Sql, limit: number | null = null): Sql {
  return sql`
    SELECT id, application_id, email FROM link_requests WHERE ${condition} ORDER BY id || '' LIMIT ${limit} FOR UPDATE`;
}

export function liveLinksSql({ applicationId, email }: Addresses): Sql {
  return sql`application_id = ${applicationId} AND (${email}::text IS NULL OR email = ${email})
             AND status = 'pending' AND expires_at > now()`;
}

export async function lockLiveLinks(tx: Queries, addresses: Addresses, limit: number): Promise<void> {
  await tx.$executeRaw(lockLinksSql(liveLinksSql(addresses), limit));
}
