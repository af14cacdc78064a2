import { setTimeout as sleep } from 'node:timers/promises';
import { MIGRATION_ADVISORY_LOCK_KEY } from 'bullmq';
import pg from 'pg';
import type { DatabaseConfig } from '../config/config.js';
import { openClient, withClient } from './client.js';
import { createLedger, type Migration, pendingMigrations, recordBegun, recordFinished } from './migration-ledger.js';
import { changeIndexOnline, indexChangesOf, withoutSlowIndexes } from './online-indexes.js';
import { findPlacement, type Placement, queueSchemaOf, schemaExists } from './placement.js';
import { migrateQueue } from './queue-schema.js';
import { analyzeNewColumns } from './statistics.js';

/** That of `prisma migrate deploy`, and of 0.1.0. */
const PRISMA_LOCK = 72707369;
/** Another, which is only ever tried: a concurrent build waits for whoever waits for a lock, so that would deadlock. */
const INDEX_LOCK = PRISMA_LOCK + 1;

/**
 * A role's time limits are meant for requests. Under a stricter isolation a run would not see what the one before it did,
 * and a concurrent build would wait for it.
 */
const BEGIN_MIGRATION = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = 0;
  SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`;

/** The wait for it timed out, or would have been a deadlock. */
const LOCK_NOT_HAD = ['55P03', '40P01'];
const RETRY_PAUSE_MS = 5000;
const TURN_PAUSE_MS = 500;

interface Progress {
  /** A table is locked by something else. */
  onWait?: () => void;
  onBuild?: (index: string) => void;
}

interface Run extends Progress {
  client: pg.Client;
  connection: pg.ClientConfig;
  schema: string;
}

/** Applies what is missing, the queue's tables too, and names what it applied. Safe to run several times at once. */
export async function migrate(
  config: DatabaseConfig,
  progress: Progress = {},
): Promise<{ applied: string[]; placement: Placement }> {
  const { databaseUrl, queueDatabaseUrl } = config;
  const applied: string[] = [];
  const placement = await withClient('DATABASE_URL', databaseUrl, async (client, { connection, schemas }) => {
    const found = await findPlacement(client, schemas);
    const run = { ...progress, client, connection, schema: found.schema };
    for (let next; (next = await patiently(run, () => applyNext(run)));) {
      const migration = next;
      if (!migration.begun || (await patiently(run, () => finishIndexes(run, migration)))) applied.push(migration.name);
      else await sleep(TURN_PAUSE_MS);
    }
    await patiently(run, () => analyzeNewColumns(client, found.schema));
    return found;
  });
  await withClient('QUEUE_DATABASE_URL', queueDatabaseUrl, (client, { connection, schemas }) => {
    const schema = queueSchemaOf(placement, queueDatabaseUrl === databaseUrl ? [] : schemas);
    const run = { ...progress, client, connection, schema };
    return patiently(run, async () => {
      await takeTurn(run, `${MIGRATION_ADVISORY_LOCK_KEY}, hashtext(${pg.escapeLiteral(schema)})`);
      await migrateQueue(client, schema);
    });
  });
  return { applied, placement };
}

/**
 * Runs `work` in a transaction, which is all that a pooler keeps together. All traffic queues behind a migration that
 * waits for a table, as for a backup's. So it gives way, and asks again.
 */
async function patiently<T>({ client, onWait }: Run, work: () => Promise<T>): Promise<T> {
  for (; ; await sleep(RETRY_PAUSE_MS)) {
    try {
      await client.query(BEGIN_MIGRATION);
      const result = await work();
      await client.query('COMMIT');
      return result;
    } catch (error) {
      if (!LOCK_NOT_HAD.includes((error as pg.DatabaseError).code ?? '')) throw error;
      await client.query('ROLLBACK');
      onWait?.();
    }
  }
}

/** Waits as long as it takes for other runs, by the advisory lock that `key` names, and then enters the schema. */
async function takeTurn({ client, schema }: Run, key: string): Promise<void> {
  await client.query(`SELECT pg_advisory_xact_lock(${key}); SET LOCAL lock_timeout = '2s'`);
  const quoted = pg.escapeIdentifier(schema);
  // IF NOT EXISTS would need the right to create schemas even when there is nothing to create.
  if (!(await schemaExists(client, schema))) await client.query(`CREATE SCHEMA ${quoted}`);
  await client.query(`SET LOCAL search_path = ${quoted}`);
}

/** Answers the migration whose turn it was, as `begun` if its indexes are left. */
async function applyNext(run: Run): Promise<Migration | undefined> {
  const { client, schema } = run;
  await takeTurn(run, `${PRISMA_LOCK}`);
  await createLedger(client, schema);
  const [next] = await pendingMigrations(client, schema);
  if (!next || next.begun) return next;
  const script = await withoutSlowIndexes(client, next.script);
  await client.query(script);
  await recordBegun(client, schema, next);
  if (script !== next.script) return { ...next, begun: true };
  await recordFinished(client, schema, next);
  return next;
}

/** False if another run does it. The first connection only holds the lock: a build would wait for a snapshot of its. */
async function finishIndexes({ client, connection, schema, onBuild }: Run, migration: Migration): Promise<boolean> {
  const turn = await client.query(`SELECT WHERE pg_try_advisory_xact_lock(${INDEX_LOCK})`);
  if (turn.rowCount === 0) return false;
  const builder = await openClient({ ...connection, pipeline: true, keepAlive: true });
  try {
    const [next] = await pendingMigrations(builder, schema);
    if (next?.name !== migration.name) return false;
    for (const change of indexChangesOf(migration.script)) {
      if (change.table) onBuild?.(change.index);
      await changeIndexOnline(builder, schema, change);
    }
  } finally {
    await builder.end();
  }
  await recordFinished(client, schema, migration);
  return true;
}
