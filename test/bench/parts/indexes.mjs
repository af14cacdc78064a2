import { startLatchkey } from '../latchkey.mjs';
import { measureSends, measureSignIns, measureVerifies } from '../phases.mjs';
import { waitUntil } from '../processes.mjs';
import { number, progress, section, table } from '../report.mjs';

/** A count, not a time: the tables must grow enough for a scan to show, however slow the machine. */
const BATCH = { seconds: 60, limit: 4000 };
const LONE = { seconds: 60, limit: 100, connections: 1 };

// Index entries count too: walking all of an application's part of an index is a scan by another name.
const READS = `
  SELECT relname AS name, n_tup_ins::float8 AS inserted, seq_tup_read::float8 AS scanned,
         (SELECT coalesce(sum(idx_tup_read), 0) FROM pg_stat_user_indexes i WHERE i.relid = t.relid)::float8 AS indexed,
         analyze_count + autoanalyze_count > 0 AS analysed
  FROM pg_stat_user_tables t WHERE schemaname = 'public' AND relname NOT LIKE '\\_%' ORDER BY relname`;

const OTHER_CLIENTS = `
  SELECT FROM pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;

/** Whether the hot statements use their indexes on a database that began empty and was never analysed. */
export async function indexes(bench) {
  progress('indexes: filling an empty database');
  const system = await startLatchkey(bench, 'indexes', turnAutovacuumOff);
  // Lone requests come first, so that any plan that gets cached is made for empty tables.
  const lone = await measureSignIns(bench, system, LONE);
  const { links } = await measureSends(bench, system, BATCH);
  const verifies = await measureVerifies(system, links, BATCH);
  const together = await measureSignIns(bench, system, BATCH);
  const signIns = lone.count + verifies.count + together.count;

  // A backend reports its last counts when it ends.
  await system.stop();
  const { client } = system.database;
  await waitUntil("Latchkey's connections to end", async () => (await client.query(OTHER_CLIENTS)).rowCount === 0);
  const { rows } = await client.query(READS);
  if (rows.some(({ analysed }) => analysed)) throw new Error('A table was analysed, so the index check shows nothing');

  return section(
    'Indexes, on a database that was never analysed',
    `Rows read for each of ${number(signIns)} sign-ins, starting from empty tables.`,
    table([
      ['Table', 'Rows inserted in all', 'Read by scans', 'Read from indexes'],
      ...rows.map(({ name, inserted, scanned, indexed }) => [
        name,
        number(inserted),
        number(scanned / signIns, 1),
        number(indexed / signIns, 1),
      ]),
    ]),
  );
}

async function turnAutovacuumOff({ client }) {
  const { rows } = await client.query('SELECT relid::regclass::text AS name FROM pg_stat_user_tables');
  for (const { name } of rows) await client.query(`ALTER TABLE ${name} SET (autovacuum_enabled = off)`);
}
