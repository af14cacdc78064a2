import { hash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assertSchemaCompatibility, LATEST_SCHEMA_VERSION, runMigrations, SchemaMigrationRequiredError } from 'bullmq';
import type pg from 'pg';
import type { Config, DatabaseConfig } from '../config/config.js';
import { withClient } from './client.js';

// The lock and the ledger are those of `prisma migrate deploy`, so either tool can follow the other.
const PRISMA_LOCK = 72707369;
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

interface Migration {
  name: string;
  script: string;
  checksum: string;
}

/** Applies what is missing, the queue's tables too, and names what it applied. Safe to run several times at once. */
export async function migrate(config: DatabaseConfig): Promise<string[]> {
  const applied: string[] = [];
  await withClient('DATABASE_URL', config.databaseUrl, async (client) => {
    for (let name; (name = await applyNext(client));) applied.push(name);
  });
  await withClient('QUEUE_DATABASE_URL', config.queueDatabaseUrl, (client) => runMigrations(client));
  return applied;
}

/** A schema that is ahead passes: during an upgrade, the old processes run on the new schema. */
export async function assertSchemaIsCurrent(config: Config): Promise<void> {
  const behind =
    (await withClient('DATABASE_URL', config.databaseUrl, pendingMigrations)).length > 0 ||
    (!config.redisUrl && (await withClient('QUEUE_DATABASE_URL', config.queueDatabaseUrl, queueIsBehind)));
  if (behind) throw new Error('The database schema is behind this version of Latchkey: run `latchkey migrate`');
}

/** The lock and the ledger are taken inside the transaction, which is all that a transaction pooler keeps together. */
async function applyNext(client: pg.Client): Promise<string | undefined> {
  // A role's time limits are meant for requests.
  await client.query(`BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;
    SELECT pg_advisory_xact_lock(${PRISMA_LOCK}); ${CREATE_LEDGER}`);
  const [next] = await pendingMigrations(client);
  if (next) {
    await client.query(next.script);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), next.checksum, next.name],
    );
  }
  await client.query('COMMIT');
  return next?.name;
}

async function pendingMigrations(client: pg.Client): Promise<Migration[]> {
  const ledger = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (ledger.rowCount === 0) return bundledMigrations();
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    'SELECT migration_name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL',
  );
  return bundledMigrations().filter(({ name, checksum }) => {
    const entry = rows.find((row) => row.migration_name === name);
    if (entry && entry.checksum !== checksum)
      throw new Error(`Migration ${name} differs from the one that was applied`);
    return !entry;
  });
}

async function queueIsBehind(client: pg.Client): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client)) < LATEST_SCHEMA_VERSION;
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
