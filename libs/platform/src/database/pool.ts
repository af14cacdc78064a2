import pg from 'pg';
import { log } from '../observability/log.js';
import { UNHURRIED_MS } from './deadline.js';
import { prepareUnlessPooled } from './prepared.js';

export const CONNECT_TIMEOUT_MS = 3000;
/** No query or transaction of ours needs a connection for this long, unless the server has stopped answering. */
export const HOLD_TIMEOUT_MS = 10_000;

// Prisma's adapter reads and writes times as if the session were in UTC. The first two timeouts end a statement before
// we would hang up on it, which PostgreSQL does not notice while it waits. The third frees the locks of a process that
// vanished mid-transaction. These are SETs because PgBouncer refuses them as start-up options.
const SESSION_SETTINGS = `SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'; SET jit = off;
  SET lock_timeout = '4s'; SET statement_timeout = ${UNHURRIED_MS};
  SET idle_in_transaction_session_timeout = ${HOLD_TIMEOUT_MS}`;

/** For each new connection of any pool, the queue's too. Under a stricter isolation, the loser of a race would fail. */
export async function setUpConnection(client: pg.ClientBase): Promise<void> {
  // A connection's failure also rejects its query, which is where it is handled. Unheard, it would end the process.
  client.on('error', () => undefined);
  await client.query(`SET default_transaction_isolation = 'read committed'`);
}

export function createPool(connection: pg.ClientConfig, size: number): pg.Pool {
  const pool = new pg.Pool({
    ...connection,
    max: size,
    application_name: 'latchkey',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idleTimeoutMillis: 60_000,
    // After a failover, a busy connection to what is now a read-only replica would otherwise be kept for good.
    maxLifetimeSeconds: 300,
    keepAlive: true,
    pipeline: true,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool does await it, whatever its types say
    onConnect: async (client): Promise<void> => {
      // The pool's own limit ends with the login, which a pooler answers by itself.
      const timer = setTimeout(hangUp, HOLD_TIMEOUT_MS, client as pg.PoolClient);
      const steps = [setUpConnection(client), client.query(SESSION_SETTINGS), prepareUnlessPooled(client)];
      await Promise.all(steps).finally(() => clearTimeout(timer));
    },
  });
  pool.on('error', (error) => log.debug({ cause: error.message }, 'An idle PostgreSQL connection was lost'));
  cutStuckConnections(pool);
  return pool;
}

/** pg's own query_timeout would hand the connection to the next caller with its transaction still open. */
function cutStuckConnections(pool: pg.Pool): void {
  const timers = new WeakMap<pg.PoolClient, NodeJS.Timeout>();
  const idle = new Set<pg.PoolClient>();
  // What silenced one has probably silenced the idle ones, and each would fail a request before it was found out.
  const cut = (stuck: pg.PoolClient): void => [stuck, ...idle].forEach(hangUp);
  pool.on('acquire', (client) => {
    idle.delete(client);
    timers.set(client, setTimeout(cut, HOLD_TIMEOUT_MS, client));
  });
  pool.on('release', (_error, client) => {
    clearTimeout(timers.get(client));
    idle.add(client);
  });
  pool.on('remove', (client) => idle.delete(client));
}

function hangUp({ connection }: pg.PoolClient): void {
  connection.stream.destroy(new Error(`PostgreSQL did not answer within ${HOLD_TIMEOUT_MS / 1000} s`));
}
