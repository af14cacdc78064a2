import { readdirSync, readFileSync } from 'node:fs';
import { createDatabase, type TestDatabase } from './database.js';
import { ROOT } from './processes.js';

// `npm run upgrade:fixture` adds a release's dump to this folder. Those of earlier releases are never made again.
const FOLDER = `${ROOT}test/features/upgrade/`;

export const FIXTURE_VERSIONS = readdirSync(FOLDER).flatMap((name) =>
  name.endsWith('.sql') ? [name.slice(0, -4)] : [],
);

/** The ids and secrets that a release handed out for the rows of its dump. */
export function readFixture(version: string): any {
  return JSON.parse(readFileSync(`${FOLDER}${version}.json`, 'utf8'));
}

/** In that release's own schema, and as if it had been dumped just now. */
export async function restoreFixture(version: string) {
  const database = await createDatabase({ empty: true });
  await database.query(readFileSync(`${FOLDER}${version}.sql`, 'utf8'));
  await bringToToday(database, readFixture(version).made_at);
  return { database, emptyTables: await emptyTables(database) };
}

async function bringToToday(database: TestDatabase, madeAt: string): Promise<void> {
  const updates = await database.query(
    `SELECT format('UPDATE %I SET %2$I = %2$I + make_interval(secs => %3$s)', table_name, column_name, $1::text) AS text
     FROM information_schema.columns WHERE table_schema = 'public' AND udt_name = 'timestamptz'`,
    [(Date.now() - Date.parse(madeAt)) / 1000],
  );
  await database.query(updates.map(({ text }) => text).join(';'));
}

async function emptyTables(database: TestDatabase): Promise<string[]> {
  const probes = await database.query(
    `SELECT format('SELECT %1$L AS name WHERE NOT EXISTS (SELECT FROM %1$I)', tablename) AS text
     FROM pg_tables WHERE schemaname = 'public'`,
  );
  return (await database.query(probes.map(({ text }) => text).join(' UNION ALL '))).map(({ name }) => name);
}
