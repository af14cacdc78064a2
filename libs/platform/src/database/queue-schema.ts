import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  type PgQueryable,
  runMigrations,
  SchemaMigrationRequiredError,
} from 'bullmq';
import type pg from 'pg';

/** The caller does these. A role that was only handed its schema may not run even CREATE SCHEMA IF NOT EXISTS. */
const DONE_BY_CALLER = /^(BEGIN$|COMMIT$|ROLLBACK$|CREATE SCHEMA )/;

/** In the caller's transaction, on a schema that exists. */
export async function migrateQueue(client: pg.Client, schema: string): Promise<void> {
  // Reading a missing ledger aborts the transaction.
  await client.query('SAVEPOINT ledger');
  // Even with nothing to apply BullMQ locks its ledger, and would wait for a backup.
  if (!(await queueIsBehind(client, schema))) return;
  await client.query('ROLLBACK TO ledger');
  const query: PgQueryable['query'] = (text, values) =>
    client.query(DONE_BY_CALLER.test(text) ? '' : text, values && [...values]) as never;
  await runMigrations({ query }, schema);
}

export async function queueIsBehind(client: pg.Client, schema: string): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client, schema)) < LATEST_SCHEMA_VERSION;
  } catch (error) {
    if (error instanceof SchemaMigrationRequiredError) return true;
    throw error;
  }
}
