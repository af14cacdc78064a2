import { hash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  type PgQueryable,
  runMigrations,
  SchemaMigrationRequiredError,
} from 'bullmq';
import pg from 'pg';
import type { DatabaseConfig } from '../config/config.js';
import { withClient } from './client.js';
import { findPlacement, PLACED_ON_PURPOSE, type Placement, queueSchemaOf, schemaExists } from './placement.js';

// The lock and the ledger are those of `prisma migrate deploy`, so either tool can follow the other.
const PRISMA_LOCK = 72707369;
const createLedger = (schema: string): string => `CREATE TABLE IF NOT EXISTS ${schema}._prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** The wait for it timed out, or would have been a deadlock. */
const LOCK_NOT_HAD = ['55P03', '40P01'];
const RETRY_PAUSE_MS = 5000;

interface Migration {
  name: string;
  script: string;
  checksum: string;
}

/** Applies what is missing, the queue's tables too, and names what it applied. Safe to run several times at once. */
export async function migrate(
  config: DatabaseConfig,
  onWait?: () => void,
): Promise<{ applied: string[]; placement: Placement }> {
  const { databaseUrl, queueDatabaseUrl } = config;
  const applied: string[] = [];
  const placement = await withClient('DATABASE_URL', databaseUrl, async (client, { schemas }) => {
    const found = await findPlacement(client, schemas);
    for (let name; (name = await applyPatiently(client, found.schema, onWait));) applied.push(name);
    return found;
  });
  await withClient('QUEUE_DATABASE_URL', queueDatabaseUrl, (client, { schemas }) =>
    migrateQueue(client, queueSchemaOf(placement, queueDatabaseUrl === databaseUrl ? [] : schemas)),
  );
  return { applied, placement };
}

/** All traffic queues behind a migration that waits for a table, as for a backup's. So it gives way, and asks again. */
async function applyPatiently(client: pg.Client, schema: string, onWait?: () => void): Promise<string | undefined> {
  for (; ; await sleep(RETRY_PAUSE_MS)) {
    try {
      return await applyNext(client, schema);
    } catch (error) {
      if (!LOCK_NOT_HAD.includes((error as pg.DatabaseError).code ?? '')) throw error;
      await client.query('ROLLBACK');
      onWait?.();
    }
  }
}

/** The lock, the schema and the ledger are taken inside the transaction, which is all that a pooler keeps together. */
async function applyNext(client: pg.Client, schema: string): Promise<string | undefined> {
  // A role's time limits are meant for requests.
  await client.query(`BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;
    SELECT pg_advisory_xact_lock(${PRISMA_LOCK}); SET LOCAL lock_timeout = '2s'`);
  const quoted = pg.escapeIdentifier(schema);
  // IF NOT EXISTS would need the right to create schemas even when there is nothing to create.
  if (!(await schemaExists(client, schema))) await client.query(`CREATE SCHEMA ${quoted}`);
  await client.query(`SET LOCAL search_path = ${quoted}; ${createLedger(quoted)}`);
  const [next] = await pendingMigrations(client, schema);
  if (next) {
    await client.query(next.script);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, logs, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, $4, clock_timestamp(), 1)`,
      [randomUUID(), next.checksum, next.name, PLACED_ON_PURPOSE],
    );
  }
  await client.query('COMMIT');
  return next?.name;
}

/** BullMQ always begins with CREATE SCHEMA IF NOT EXISTS, which a role that was only handed its schema may not run. */
async function migrateQueue(client: pg.Client, schema: string): Promise<void> {
  const exists = await schemaExists(client, schema);
  const query: PgQueryable['query'] = (text, values) =>
    client.query(exists && text.startsWith('CREATE SCHEMA') ? '' : text, values && [...values]) as never;
  await runMigrations({ query }, schema);
}

export async function pendingMigrations(client: pg.Client, schema: string): Promise<Migration[]> {
  const ledger = `${pg.escapeIdentifier(schema)}._prisma_migrations`;
  const found = await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [ledger]);
  if (found.rowCount === 0) return bundledMigrations();
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    `SELECT migration_name, checksum FROM ${ledger} WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  return bundledMigrations().filter(({ name, checksum }) => {
    const entry = rows.find((row) => row.migration_name === name);
    if (entry && entry.checksum !== checksum)
      throw new Error(`Migration ${name} differs from the one that was applied`);
    return !entry;
  });
}

export async function queueIsBehind(client: pg.Client, schema: string): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client, schema)) < LATEST_SCHEMA_VERSION;
  } catch (error) {
    if (error instanceof SchemaMigrationRequiredError) return true;
    throw error;
  }
}

function bundledMigrations(): Migration[] {
  // The package's root is further up from the build than from the source.
  let root = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(root, 'prisma/migrations')) && root !== dirname(root)) root = dirname(root);
  const folder = join(root, 'prisma/migrations');
  const names = readdirSync(folder).filter((name) => /^\d/.test(name));
  return names.sort().map((name) => {
    // A checkout on Windows may have other line ends; it is still the same migration.
    const script = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
    return { name, script, checksum: hash('sha256', script) };
  });
}
