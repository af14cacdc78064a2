import { raw, selectRows, type Sql, sql } from '../database/sql.js';

// An outbox is a table whose rows wait, with a `due_at`, for a worker to claim them. A claim raises a row's `attempts`
// and moves its `due_at` on by a lease. Rows wait in lanes, which take turns, so that one's pile delays no other.

export interface OutboxTable {
  name: string;
  /** The column that tells lanes apart. It leads a partial index, with `due_at`. */
  lane: string;
}

/** A row, and the count of attempts that it must still have: a job or a claim that has been overtaken matches nothing. */
export interface Attempt {
  id: string;
  attempts: number;
}

export interface Share {
  lane: string;
  rows: number;
}

export interface Claim {
  /** So many of each lane's due rows, the longest due first. */
  shares: Share[];
  /** The rows of a job, which need no search. */
  named: Attempt[];
}

export interface Outbox<Row extends { lane: string }, Outcome> {
  /** The lanes that have a row due. */
  dueLanes(): Promise<{ lane: string }[]>;
  claim(claim: Claim): Promise<Row[]>;
  /** Does nothing if the claim has lapsed and another has been made since. */
  record(row: Row, outcome: Outcome): Promise<void>;
}

/** One index probe for each lane with rows waiting, however many those are. */
export function dueLanesSql({ name, lane }: OutboxTable): Sql {
  const firstAfter = (previous: Sql): Sql => sql`
    SELECT ${raw(lane)} AS lane, due_at FROM ${raw(name)}
    WHERE ${raw(lane)} > ${previous} AND due_at IS NOT NULL ORDER BY 1, 2 LIMIT 1`;
  return sql`
    WITH RECURSIVE head AS (
      (${firstAfter(sql`''`)}) UNION ALL SELECT next.* FROM head, LATERAL (${firstAfter(sql`head.lane`)}) next)
    SELECT lane FROM head WHERE due_at <= now() ORDER BY due_at`;
}

/** The ids that a claim gets, as an array, locked. It waits for no row: one that is busy is still due at the next look. */
export function claimedIdsSql({ name, lane }: OutboxTable, { shares, named }: Claim): Sql {
  return sql`ARRAY(
    SELECT due.id FROM (${selectRows(shares, 'lane text COLLATE "C", rows int')}) share, LATERAL (
      SELECT id FROM ${raw(name)} WHERE ${raw(lane)} = share.lane AND due_at <= now()
      ORDER BY due_at LIMIT share.rows FOR UPDATE SKIP LOCKED) due
    UNION ALL
    SELECT found.id FROM (${selectRows(named, 'id text COLLATE "C", attempts int')}) named, LATERAL (
      SELECT id, due_at FROM ${raw(name)} WHERE id = named.id AND attempts = named.attempts
      OFFSET 0 FOR UPDATE SKIP LOCKED) found WHERE found.due_at IS NOT NULL)`;
}
