import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../dist/apps/cli/src/dev/embedded-postgres.js';
import { migrate } from '../../dist/libs/platform/src/database/migrations.js';

/** Starts one PostgreSQL, and migrates the template that each test file's database is cloned from. */
export default async function setUp() {
  const dir = mkdtempSync(join(tmpdir(), 'latchkey-test-'));
  // Not UTC, so that every test would notice a time that is shifted.
  const settings = { fsync: 'off', max_connections: '400', timezone: 'America/New_York' };
  const postgres = await startEmbeddedPostgres({ dir, settings });
  globalThis.stopTestPostgres = async () => {
    await postgres.stop('immediate');
    rmSync(dir, { recursive: true, force: true });
  };
  // The server would outlive an interrupted run.
  process.once('SIGINT', () => globalThis.stopTestPostgres().finally(() => process.exit(130)));

  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query('CREATE DATABASE migrated').finally(() => client.end());
  const url = Object.assign(new URL(postgres.url), { pathname: 'migrated' }).href;
  await migrate({ databaseUrl: url, queueDatabaseUrl: url });
  process.env.TEST_POSTGRES_URL = postgres.url;
}
