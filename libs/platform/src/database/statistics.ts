import type pg from 'pg';

/** The schema may hold others' tables too. */
const LARGE_TABLES = ['users', 'sessions', 'link_requests', 'events', 'webhook_deliveries'];

/**
 * Measures the columns and indexed expressions that migrations have added. Autovacuum would do so only once a tenth of
 * the table has changed, and until then the planner would guess. `client` is in a transaction.
 */
export async function analyzeNewColumns(client: pg.Client, schema: string): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT DISTINCT format('%I.%I', nspname, t.relname) AS name
     FROM pg_class t JOIN pg_namespace space ON space.oid = t.relnamespace
     JOIN pg_class part ON part.oid = t.oid OR part.oid IN (
       SELECT indexrelid FROM pg_index WHERE indrelid = t.oid AND indexprs IS NOT NULL AND indpred IS NULL)
     JOIN pg_attribute a ON a.attrelid = part.oid AND attnum > 0 AND NOT attisdropped
     WHERE nspname = $1::text AND t.relname = ANY ($2::text[]) AND t.reltuples > 0 AND NOT EXISTS (
       SELECT FROM pg_stats s WHERE schemaname = nspname AND tablename = part.relname AND s.attname = a.attname)`,
    [schema, LARGE_TABLES],
  );
  for (const { name } of rows) await client.query(`SET LOCAL lock_timeout = '2s'; ANALYZE ${name}`);
}
