import { noSql, raw, selectRows, type Sql, sql } from '../database/sql.js';

// An outbox is a table whose rows wait, with a `due_at`, for a worker to claim them. A claim raises a row's `attempts`
// and moves its `due_at` on by a lease. Rows wait in lanes, which take turns, so that one's pile delays no other.

export interface OutboxTable {
  name: string;
  /** The column that tells lanes apart. It leads a partial index, with `due_at`. */
  lane: string;
  /** A second column like `due_at`, with such an index. Rows that wait by it have lanes of their own, and no jobs. */
  otherDueAt?: string;
}

/** Ends the name of a lane whose rows wait by `otherDueAt`. */
const OTHER = ' other';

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
  record(row: Row, outcome: Outcome, whenLocked: () => void): Promise<void>;
}

/** The lane of a row that is waiting. */
export function laneSql({ lane }: OutboxTable): Sql {
  return sql`${raw(lane)} || CASE WHEN due_at IS NULL THEN ${OTHER} ELSE '' END`;
}

/** One index probe for each lane with rows waiting, however many those are. */
export function dueLanesSql(table: OutboxTable): Sql {
  const others = table.otherDueAt
    ? sql`UNION ALL SELECT lane || ${OTHER}, due_at FROM (${headsSql(table, table.otherDueAt)}) others`
    : noSql;
  return sql`SELECT lane FROM ((${headsSql(table, 'due_at')}) ${others}) heads WHERE due_at <= now() ORDER BY due_at`;
}

/** Each lane that has rows waiting by the column `dueAt`, with its earliest time. */
export function headsSql({ name, lane }: OutboxTable, dueAt: string): Sql {
  const firstAfter = (previous: Sql): Sql => sql`
    SELECT ${raw(lane)} AS lane, ${raw(dueAt)} AS due_at FROM ${raw(name)}
    WHERE ${raw(lane)} > ${previous} AND ${raw(dueAt)} IS NOT NULL ORDER BY 1, 2 LIMIT 1`;
  return sql`
    WITH RECURSIVE head AS (
      (${firstAfter(sql`''`)}) UNION ALL SELECT next.* FROM head, LATERAL (${firstAfter(sql`head.lane`)}) next)
    SELECT * FROM head`;
}

/** The ids that a claim gets, as an array, locked. It waits for no row: one that is busy is still due at the next look. */
export function claimedIdsSql(table: OutboxTable, { shares, named }: Claim): Sql {
  const usual = shares.filter(({ lane }) => !lane.endsWith(OTHER));
  const others = shares
    .filter(({ lane }) => lane.endsWith(OTHER))
    .map(({ lane, rows }) => ({ lane: lane.slice(0, -OTHER.length), rows }));
  return sql`ARRAY(
    ${sharedIdsSql(table, 'due_at', usual)}
    ${table.otherDueAt && others.length > 0 ? sql`UNION ALL ${sharedIdsSql(table, table.otherDueAt, others)}` : noSql}
    UNION ALL
    SELECT found.id FROM (${selectRows(named, 'id text COLLATE "C", attempts int')}) named, LATERAL (
      SELECT id, due_at FROM ${raw(table.name)} WHERE id = named.id AND attempts = named.attempts
      OFFSET 0 FOR UPDATE SKIP LOCKED) found WHERE found.due_at IS NOT NULL)`;
}

function sharedIdsSql({ name, lane }: OutboxTable, dueAt: string, shares: Share[]): Sql {
  return sql`
    SELECT due.id FROM (${selectRows(shares, 'lane text COLLATE "C", rows int')}) share, LATERAL (
      SELECT id FROM ${raw(name)} WHERE ${raw(lane)} = share.lane AND ${raw(dueAt)} <= now()
      ORDER BY ${raw(dueAt)} LIMIT share.rows FOR UPDATE SKIP LOCKED) due`;
}
