import { measureRefreshes, openSessions } from '../phases.mjs';
import { number, section } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { startSystems } from '../systems.mjs';
import { asColumns, loadTables } from '../tables.mjs';

const SESSIONS = 2000;

/** What a deployment mostly does. better-auth has no refresh token, and so no column. */
export async function refresh(bench) {
  const systems = await startSystems(bench, ['latchkey', 'bare']);
  for (const system of systems) system.sessions = await openSessions(bench, system, SESSIONS);
  const results = await interleave(bench.rounds, systems, async (system) => {
    const result = await measureRefreshes(bench, system, system.sessions);
    await system.database.client.query('VACUUM (ANALYZE)');
    return result;
  });
  return section(
    'Refreshes',
    `${number(SESSIONS)} sessions take turns, each with the token that its last answer gave.`,
    ...loadTables('a refresh', asColumns(systems, results)),
  );
}
