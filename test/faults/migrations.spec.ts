import { readFileSync } from 'node:fs';
import { MIGRATION_ADVISORY_LOCK_KEY } from 'bullmq';
import { cleanUp } from '../support/clean-up.js';
import { createDatabase, STRICT_ISOLATION } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { holdLock, lockTables } from '../support/locks.js';
import { latchkey, releasedLatchkey, ROOT, spawnLatchkey } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { startPgBouncer } from '../support/servers.js';

const INDEXES = `
  SELECT pg_get_indexdef(indexrelid) AS definition, indisvalid FROM pg_index JOIN pg_class ON oid = indrelid
  WHERE relnamespace = 'public'::regnamespace ORDER BY 1`;
const LONG_WAITING = `
  SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'
    AND query_start < now() - interval '1 s'`;
const LONG_WAITING_BUILD = `${LONG_WAITING} AND query LIKE 'CREATE INDEX CONCURRENTLY%'`;

afterAll(cleanUp);

test('with nothing to apply, migrate does not wait for a backup', async () => {
  const database = await createDatabase();
  await lockTables(database, 'bullmq.migration, _prisma_migrations, users IN ACCESS SHARE MODE');
  expect(await latchkey(['migrate'], { DATABASE_URL: database.url })).toMatchObject({ code: 0 });
});

test("migrating the queue's tables gives way to a backup, and ends after it", async () => {
  const database = await createDatabase();
  await database.query(`CREATE TABLE ledger (LIKE bullmq.migration INCLUDING ALL); DROP SCHEMA bullmq CASCADE;
    CREATE SCHEMA bullmq; ALTER TABLE ledger SET SCHEMA bullmq; ALTER TABLE bullmq.ledger RENAME TO migration`);
  const backup = await lockTables(database, 'bullmq.migration IN ACCESS SHARE MODE');
  const run = spawnLatchkey(['migrate'], { DATABASE_URL: database.url });
  await run.waitFor(/A table is locked/);
  expect(await database.query('SELECT FROM bullmq.migration')).toEqual([]);
  await backup.release();
  await run.waitFor(/up to date/);
  expect(await database.query('SELECT FROM bullmq.migration')).not.toEqual([]);
});

describeWith('pgbouncer')('migrating through a pooler and with strict defaults', () => {
  test("first runs that wait their turn for the queue's tables both succeed", async () => {
    const database = await createDatabase({ empty: true });
    await database.setDefaults('lock_timeout = 200', STRICT_ISOLATION);
    const { url } = await startPgBouncer(database);
    const lock = `SELECT pg_advisory_xact_lock(${MIGRATION_ADVISORY_LOCK_KEY}, hashtext('bullmq'))`;
    const turn = await holdLock(database, lock);
    const runs = Promise.all([1, 2].map(() => latchkey(['migrate'], { DATABASE_URL: url })));
    await eventually(async () =>
      expect(await database.query(`${LONG_WAITING} AND query LIKE '%hashtext%'`)).toHaveLength(2),
    );
    await turn.release();
    expect((await runs).map(({ code, stderr }) => [code, stderr])).toEqual([1, 2].map(() => [0, '']));
  });

  test('an index is built beside writers and the released build, and runs that follow a killed one finish it', async () => {
    const database = await createDatabase({ empty: true });
    await database.query(readFileSync(`${ROOT}/test/features/upgrade/0.1.0.sql`, 'utf8'));
    await database.query('ANALYZE');
    await database.setDefaults('lock_timeout = 200', STRICT_ISOLATION);
    const settings = { DATABASE_URL: (await startPgBouncer(database)).url };
    // A build waits for every older snapshot, which keeps it under way.
    const report = await holdLock(database, 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT');
    const killed = spawnLatchkey(['migrate'], settings);
    await killed.waitFor(/Building the index sessions_application_id_idx/);
    await eventually(async () => (await database.query(LONG_WAITING_BUILD)).length === 1);

    expect(await database.query('UPDATE sessions SET counter = counter + 1 RETURNING id')).toHaveLength(1);
    expect(await latchkey(['migrate'], settings, '', releasedLatchkey())).toMatchObject({ code: 0 });

    await killed.stop('SIGKILL');
    await database.query(`SELECT pg_terminate_backend(pid) FROM (${LONG_WAITING_BUILD}) build`);
    expect((await database.query(INDEXES)).filter(({ indisvalid }) => !indisvalid)).toHaveLength(1);
    const unfinished = 'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NULL';
    const [{ name }] = await database.query(unfinished);
    await report.release();

    const runs = await Promise.all([1, 2].map(() => latchkey(['migrate', '--json'], settings)));
    const fresh = await createDatabase();
    const due = await fresh.query('SELECT migration_name FROM _prisma_migrations WHERE migration_name >= $1', [name]);
    expect(runs.flatMap(({ json }) => json.applied).sort()).toEqual(due.map((row) => row.migration_name).sort());
    expect(await database.query(INDEXES)).toEqual(await fresh.query(INDEXES));
    expect(await database.query(unfinished)).toEqual([]);
    expect(await database.query(`SELECT FROM pg_stats WHERE attname = 'other_due_at'`)).toHaveLength(1);
  });
});
