import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import pg from 'pg';
import { atEnd } from './cleanup.mjs';

/** Durable commits, and the two sizes that anyone raises on a real server. */
export const POSTGRES_SETTINGS = {
  fsync: 'on',
  synchronous_commit: 'on',
  shared_buffers: '512MB',
  max_wal_size: '4GB',
};

/** The one server that all systems share, each with a database of its own. */
export async function startPostgres(dist, dir) {
  const { startEmbeddedPostgres } = await import(pathToFileURL(join(dist, 'apps/cli/src/dev/embedded-postgres.js')));
  const starting = startEmbeddedPostgres({ dir, settings: POSTGRES_SETTINGS });
  // Registered before it is up, since it would outlive a run that is interrupted meanwhile.
  atEnd(async () => (await starting).stop('immediate'));
  const { url, pid } = await starting;
  const admin = await connect(url);

  async function createDatabase(label) {
    const name = label.replaceAll('-', '_');
    await admin.query(`CREATE DATABASE ${name}`);
    // Dropped, so that no vacuum of it runs during a later part.
    atEnd(() => admin.query(`DROP DATABASE ${name} WITH (FORCE)`));
    const databaseUrl = new URL(name, url).href;
    return { url: databaseUrl, client: await connect(databaseUrl) };
  }
  return { pid, admin, createDatabase };
}

export async function connect(url) {
  const client = new pg.Client(url);
  // A lost connection also fails the next query, which is where it is reported.
  client.on('error', () => undefined);
  await client.connect();
  atEnd(() => client.end());
  return client;
}
