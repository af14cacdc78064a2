import pg from 'pg';
import { onCleanUp } from './clean-up.js';
import type { TestDatabase } from './database.js';
import { eventually } from './eventually.js';

/** Holds up every statement that needs these tables, which keeps requests in flight until the test lets go. */
export function lockTables(database: TestDatabase, tables: string) {
  return holdLock(database, `LOCK ${tables}`);
}

export async function holdLock(database: TestDatabase, lockSql: string) {
  const client = new pg.Client(database.url).on('error', () => undefined);
  await client.connect();
  onCleanUp(() => client.end());
  await client.query(`BEGIN; ${lockSql}`);
  return {
    untilWaiting: (count: number) => untilWaiting(database, count),
    commit: () => client.query('COMMIT'),
    release: () => client.end(),
  };
}

/**
 * A shutdown ends sessions one by one, so a waiter can get a session's lock and commit before its own turn comes.
 * A prepared transaction has no session, and holds on over a restart too. For a server from `startOwnPostgres`.
 */
export async function lockTablesOverRestart(database: TestDatabase, tables: string) {
  await database.query(`BEGIN; LOCK ${tables}; PREPARE TRANSACTION 'lock'`);
  return { untilWaiting: (count: number) => untilWaiting(database, count) };
}

/** That of `lockTablesOverRestart`, if there is one. */
export async function releaseLastingLock(database: TestDatabase): Promise<void> {
  const held = await database.query('SELECT FROM pg_prepared_xacts');
  if (held.length > 0) await database.query(`ROLLBACK PREPARED 'lock'`);
}

function untilWaiting(database: TestDatabase, count: number) {
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return eventually(async () => (await database.query(waiting)).length >= count);
}

/** Starts each step once the one before it waits for the lock that `lockSql` takes, then lets them all go. */
export async function queueBehindLock<T>(database: TestDatabase, lockSql: string, steps: (() => Promise<T>)[]) {
  const lock = await holdLock(database, lockSql);
  const started: Promise<T>[] = [];
  for (const step of steps) await lock.untilWaiting(started.push(step()));
  await lock.commit();
  return Promise.all(started);
}
