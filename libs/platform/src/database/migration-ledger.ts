import { hash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { PLACED_ON_PURPOSE } from './placement.js';

// The ledger is that of `prisma migrate deploy`, so either tool can follow the other.

export interface Migration {
  name: string;
  script: string;
  checksum: string;
  /** Its transaction has been committed, and only its indexes are left. */
  begun?: boolean;
}

const ledgerIn = (schema: string): string => `${pg.escapeIdentifier(schema)}._prisma_migrations`;

export async function createLedger(client: pg.Client, schema: string): Promise<void> {
  await client.query(`CREATE TABLE IF NOT EXISTS ${ledgerIn(schema)} (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`);
}

export async function recordBegun(client: pg.Client, schema: string, { name, checksum }: Migration): Promise<void> {
  await client.query(
    `INSERT INTO ${ledgerIn(schema)} (id, checksum, migration_name, logs, applied_steps_count) VALUES ($1, $2, $3, $4, 1)`,
    [randomUUID(), checksum, name, PLACED_ON_PURPOSE],
  );
}

export async function recordFinished(client: pg.Client, schema: string, { name }: Migration): Promise<void> {
  await client.query(
    `UPDATE ${ledgerIn(schema)} SET finished_at = clock_timestamp()
     WHERE migration_name = $1 AND rolled_back_at IS NULL AND applied_steps_count > 0`,
    [name],
  );
}

export async function pendingMigrations(client: pg.Client, schema: string): Promise<Migration[]> {
  const found = await client.query('SELECT WHERE to_regclass($1) IS NOT NULL', [ledgerIn(schema)]);
  if (found.rowCount === 0) return bundledMigrations();
  const { rows } = await client.query<{ migration_name: string; checksum: string; finished: boolean }>(
    `SELECT migration_name, checksum, finished_at IS NOT NULL AS finished FROM ${ledgerIn(schema)}
     WHERE rolled_back_at IS NULL AND (finished_at IS NOT NULL OR applied_steps_count > 0) ORDER BY finished_at`,
  );
  return bundledMigrations().flatMap((migration) => {
    const entry = rows.find((row) => row.migration_name === migration.name);
    if (entry && entry.checksum !== migration.checksum)
      throw new Error(`Migration ${migration.name} differs from the one that was applied`);
    return entry?.finished ? [] : [{ ...migration, begun: entry !== undefined }];
  });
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
