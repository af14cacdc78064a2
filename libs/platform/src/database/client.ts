import pg from 'pg';
import { messageOf } from '../errors.js';
import { HOLD_TIMEOUT_MS } from './pool.js';

/** One connection outside the pool, for start-up checks and migrations. `setting` names where `url` came from. */
export async function withClient<T>(setting: string, url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: HOLD_TIMEOUT_MS });
  client.on('error', () => undefined); // The query that it interrupts rejects as well.
  await client.connect().catch((error: unknown) => {
    throw new Error(`Cannot connect to PostgreSQL (${messageOf(error)}): check that it is running, and ${setting}`);
  });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
