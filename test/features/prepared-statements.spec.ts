import pg from 'pg';
import { prepareUnlessPooled, runPrepared } from '../../libs/platform/src/database/prepared.js';
import { sql } from '../../libs/platform/src/database/sql.js';
import { onCleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { eventually } from '../support/eventually.js';

// That a pooler is found out is tested with PgBouncer, in surroundings.spec.ts.
test('a statement is prepared once, and a plan made for an empty table does not outlive its growth', async () => {
  const database = await createDatabase({ empty: true });
  await database.query('CREATE TABLE things (id int PRIMARY KEY) WITH (autovacuum_enabled = off); ANALYZE things');
  const client = new pg.Client({ connectionString: database.url, pipeline: true });
  await client.connect();
  onCleanUp(() => client.end());
  await prepareUnlessPooled(client);
  const find = (id: number) => runPrepared(client, sql`SELECT id FROM things WHERE id = ${id}`);

  await Promise.all(Array.from({ length: 8 }, (_, id) => find(id)));
  const { rows: prepared } = await client.query('SELECT name FROM pg_prepared_statements');
  expect(prepared).toHaveLength(1);
  const plan = async () => (await client.query(`EXPLAIN EXECUTE "${prepared[0].name}"(1)`)).rows[0]['QUERY PLAN'];
  expect(await plan()).toMatch(/^Seq Scan/);

  await database.query('INSERT INTO things SELECT generate_series(1, 20000)');
  await eventually(async () => {
    expect(await find(7)).toEqual([{ id: 7 }]);
    expect(await plan()).toMatch(/^Index/);
  });
});
