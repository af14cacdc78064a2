import { hashSecret } from '../crypto/secrets.js';
import { invalid } from '../errors.js';
import { type Sql, sql } from './sql.js';

export const DEFAULT_PAGE_SIZE = 50;

export interface PageQuery {
  limit?: number;
  cursor?: string;
}

export interface Page<Row> {
  rows: Row[];
  nextCursor: string | null;
}

interface Position {
  createdAt: Date;
  id: string;
}

/** Arguments for a Prisma `findMany`; the caller adds its own conditions to `where`. */
export interface Slice {
  where: { createdAt?: Date | { lt: Date }; id?: { lt: string } };
  orderBy: [{ createdAt: 'desc' }, { id: 'desc' }];
  take: number;
}

/** Keyset paging, newest first. Each row comes once, however many share a time and whatever is added meanwhile. */
export async function findPage<Row extends Position>(
  { limit = DEFAULT_PAGE_SIZE, cursor }: PageQuery,
  find: (slice: Slice) => Promise<Row[]>,
): Promise<Page<Row>> {
  const after = cursor === undefined ? undefined : decodeCursor(cursor);
  // Two index seeks. Prisma cannot compare (created_at, id) as a pair, and an OR would rescan every tie.
  const ranges = after
    ? [{ createdAt: after.createdAt, id: { lt: after.id } }, { createdAt: { lt: after.createdAt } }]
    : [{}];
  const found: Row[] = [];
  for (const where of ranges) {
    const take = limit + 1 - found.length;
    if (take > 0) found.push(...(await find({ where, orderBy: [{ createdAt: 'desc' }, { id: 'desc' }], take })));
  }
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { rows: found.slice(0, limit), nextCursor: last ? encodeCursor(last) : null };
}

/** A slice's `where`, for a list in SQL. */
export function inSliceSql({ where: { createdAt, id } }: Slice): Sql {
  if (createdAt instanceof Date) return sql`created_at = ${createdAt} AND id < ${id?.lt}`;
  return createdAt ? sql`created_at < ${createdAt.lt}` : sql`true`;
}

export async function* allPages<Row>(list: (query: PageQuery) => Promise<Page<Row>>): AsyncGenerator<Row[]> {
  let cursor: string | undefined;
  do {
    const page = await list({ limit: 1000, cursor });
    yield page.rows;
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
}

/** All of a short list, as one page. */
export async function wholeList<Row>(list: (query: PageQuery) => Promise<Page<Row>>): Promise<Page<Row>> {
  const rows: Row[] = [];
  for await (const page of allPages(list)) rows.push(...page);
  return { rows, nextCursor: null };
}

/** The check characters make a mangled cursor an error rather than a silently wrong page. */
export function encodeCursor({ createdAt, id }: Position): string {
  const position = `${createdAt.getTime()}.${id}`;
  return Buffer.from(`${position}.${hashSecret(position).slice(0, 6)}`).toString('base64url');
}

function decodeCursor(cursor: string): Position {
  const [, time, id] = /^(-?\d{1,15})\.(\w+)\./.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  const createdAt = new Date(Number(time));
  const year = createdAt.getUTCFullYear();
  if (id && year >= 1 && year <= 9999 && encodeCursor({ createdAt, id }) === cursor) return { createdAt, id };
  throw invalid('cursor', 'is not one that this API gave; pass meta.next_cursor back unchanged');
}
