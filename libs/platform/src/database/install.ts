import type pg from 'pg';
import type { Config, GivenConfig, Location } from '../config/config.js';
import { messageOf } from '../errors.js';
import { openClient, withClient } from './client.js';
import { withSearchPath } from './connection-url.js';
import { pendingMigrations } from './migration-ledger.js';
import { findPlacement, type Placement, queueSchemaOf } from './placement.js';
import { queueIsBehind } from './queue-schema.js';

/**
 * Finds the install's tables and how to reach them, and refuses a schema that is behind.
 * One that is ahead passes: during an upgrade, the old processes run on the new schema.
 */
export async function findInstall(given: GivenConfig): Promise<Config> {
  return withClient('DATABASE_URL', given.databaseUrl, async (client, { connection, schemas }) => {
    const placement = await findPlacement(client, schemas);
    const { schema } = placement;
    if ((await pendingMigrations(client, schema)).length > 0) throw behind();
    const database = {
      schema,
      connection: (await seesTables(client, schema)) ? connection : await pin(connection, schema),
    };
    const queue = given.redisUrl ? { redisUrl: given.redisUrl } : await findQueue(given, placement);
    return { ...given, database, queue };
  });
}

function findQueue({ databaseUrl, queueDatabaseUrl }: GivenConfig, placement: Placement): Promise<Location> {
  return withClient('QUEUE_DATABASE_URL', queueDatabaseUrl, async (client, { connection, schemas }) => {
    const schema = queueSchemaOf(placement, queueDatabaseUrl === databaseUrl ? [] : schemas);
    if (await queueIsBehind(client, schema)) throw behind();
    return { schema, connection };
  });
}

/** Prisma names the schema in its queries. Our own SQL does not, and must come to the same tables. */
async function seesTables(client: pg.Client, schema: string): Promise<boolean> {
  const hidden = await client.query(
    `SELECT FROM pg_class JOIN pg_namespace space ON space.oid = relnamespace
     WHERE nspname = $1::text AND relkind = 'r' AND NOT pg_table_is_visible(pg_class.oid)`,
    [schema],
  );
  return hidden.rowCount === 0;
}

/** A pooler may refuse the search path, or drop it without a word. */
async function pin(connection: pg.ClientConfig, schema: string): Promise<pg.ClientConfig> {
  const pinned = withSearchPath(connection, schema);
  const client = await openClient(pinned).catch((error: unknown) => {
    if (!/startup parameter|options/i.test(messageOf(error))) throw error;
  });
  if (client && (await seesTables(client, schema).finally(() => client.end()))) return pinned;
  throw new Error(
    `DATABASE_URL leads through a pooler that does not pass on the schema: run \`ALTER ROLE … SET search_path = ` +
      `"${schema}"\` for its role, and then restart the pooler`,
  );
}

function behind(): Error {
  return new Error('The database schema is behind this version of Latchkey: run `latchkey migrate`');
}
