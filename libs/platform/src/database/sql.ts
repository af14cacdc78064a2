import { Prisma } from './generated/client.js';

export type Sql = Prisma.Sql;
export const { sql, raw, empty: noSql } = Prisma;

/**
 * A SELECT over rows of ours, sent as one parameter. `columns` is a literal such as `id text, n int`.
 * The LIMIT cuts nothing: it tells the planner about how many rows there are, which it would otherwise guess at 100.
 * It has few values, since each makes a statement of its own to prepare.
 */
export function selectRows(rows: readonly object[], columns: string): Sql {
  const limit = [0, 1, 8, 32].find((most) => rows.length <= most) ?? 'ALL';
  return sql`SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given(${raw(columns)})
             LIMIT ${raw(String(limit))}`;
}
