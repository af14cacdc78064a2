import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { onCleanUp } from './clean-up.js';

/** A default that some operators choose. Latchkey must work the same under it. */
export const STRICT_ISOLATION = `default_transaction_isolation = 'repeatable read'`;

/** Each query has a connection of its own, so this goes on working over a restart of the server. */
export class TestDatabase {
  constructor(readonly url: string) {}

  async query(text: string, values?: unknown[]): Promise<any[]> {
    const client = new pg.Client(this.url).on('error', () => undefined);
    await client.connect();
    return (await client.query(text, values).finally(() => client.end())).rows;
  }

  /** Defaults for the sessions that begin after this, such as `lock_timeout = 200`. */
  async setDefaults(...settings: string[]): Promise<void> {
    const name = new URL(this.url).pathname.slice(1);
    await this.query(settings.map((setting) => `ALTER DATABASE ${name} SET ${setting}`).join(';'));
  }

  /** Every row of every table, the queue's too, as text: what a stolen copy would hold. */
  async dump(except: string[] = []): Promise<string> {
    const tables = await this.query(
      `
      SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
      WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND tablename <> ALL ($1)`,
      [except],
    );
    const rows = await this.query(tables.map(({ name }) => `SELECT t::text AS row FROM ${name} t`).join(' UNION ALL '));
    return rows.map(({ row }) => row).join('\n');
  }
}

/** A database of this test's own on the shared server: migrated, unless an empty one is asked for. */
export async function createDatabase({ empty = false } = {}): Promise<TestDatabase> {
  const server = new TestDatabase(process.env.TEST_POSTGRES_URL);
  const name = `test_${randomBytes(6).toString('hex')}`;
  await server.query(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : 'migrated'}`);
  onCleanUp(() => server.query(`DROP DATABASE ${name} WITH (FORCE)`));
  return new TestDatabase(Object.assign(new URL(server.url), { pathname: name }).href);
}
