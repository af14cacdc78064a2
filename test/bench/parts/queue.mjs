import { startLatchkey } from '../latchkey.mjs';
import { measureSignIns, warmUp } from '../phases.mjs';
import { section } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { asColumns, loadTables } from '../tables.mjs';

/** What it costs to do without Redis. */
export async function queue(bench) {
  const systems = [
    { ...(await startLatchkey({ ...bench, withoutRedis: true }, 'queue-postgres')), title: 'Queue on PostgreSQL' },
    { ...(await startLatchkey(bench, 'queue-redis')), title: 'Queue on Redis' },
  ];
  for (const system of systems) await warmUp(bench, system);
  const results = await interleave(bench.rounds, systems, async (system) => {
    const result = await measureSignIns(bench, system, { seconds: bench.seconds });
    await system.database.client.query('VACUUM (ANALYZE)');
    return result;
  });
  return section('Whole sign-ins, by queue', ...loadTables('a whole sign-in', asColumns(systems, results)));
}
