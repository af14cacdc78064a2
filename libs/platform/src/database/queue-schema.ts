import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  type PgQueryable,
  runMigrations,
  SchemaMigrationRequiredError,
} from 'bullmq';
import type pg from 'pg';
import { BEGIN_MIGRATION } from './client.js';
import { schemaExists } from './placement.js';

export async function migrateQueue(client: pg.Client, schema: string): Promise<void> {
  // Even with nothing to apply BullMQ locks its ledger, and would wait for a backup.
  if (!(await queueIsBehind(client, schema))) return;
  const exists = await schemaExists(client, schema);
  const adapt = (text: string): string => {
    if (text === 'BEGIN') return BEGIN_MIGRATION;
    // BullMQ always runs CREATE SCHEMA IF NOT EXISTS, which a role that was only handed its schema may not.
    return exists && text.startsWith('CREATE SCHEMA') ? '' : text;
  };
  const query: PgQueryable['query'] = (text, values) => client.query(adapt(text), values && [...values]) as never;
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
