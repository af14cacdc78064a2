import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  type PgQueryable,
  runMigrations,
  SchemaMigrationRequiredError,
} from 'bullmq';
import type pg from 'pg';
import { schemaExists } from './placement.js';

/** BullMQ always begins with CREATE SCHEMA IF NOT EXISTS, which a role that was only handed its schema may not run. */
export async function migrateQueue(client: pg.Client, schema: string): Promise<void> {
  const exists = await schemaExists(client, schema);
  const query: PgQueryable['query'] = (text, values) =>
    client.query(exists && text.startsWith('CREATE SCHEMA') ? '' : text, values && [...values]) as never;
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
