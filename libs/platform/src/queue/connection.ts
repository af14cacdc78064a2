import { type ConnectionOptions, createPostgresBackend, setDefaultBackendFactory } from 'bullmq';
import type { Config } from '../config/config.js';
import { UNHURRIED_MS } from '../database/deadline.js';
import { HOLD_TIMEOUT_MS } from '../database/pool.js';

// A producer must fail at once while Redis is down or frozen: the row is safe, and the sweep will enqueue it.
const FAIL_FAST = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  commandTimeout: 2000,
  socketTimeout: 5000,
};

// A consumer waits for Redis, but not on a connection that a failover has left silent. It blocks for 5 s at a time.
const PATIENT = { socketTimeout: 15_000 };

/** Chooses the backend (for the whole process: BullMQ has no other way through Nest) and says how to reach it. */
export function queueConnection(config: Config, role: 'producer' | 'consumer'): ConnectionOptions {
  if (config.redisUrl) {
    setDefaultBackendFactory();
    const retryStrategy = (tries: number): number => Math.min(tries * 200, 2000);
    return { url: config.redisUrl, retryStrategy, ...(role === 'producer' ? FAIL_FAST : PATIENT) };
  }
  setDefaultBackendFactory(createPostgresBackend);
  return {
    connectionString: config.queueDatabaseUrl,
    application_name: 'latchkey-queue',
    max: role === 'producer' ? 2 : 4,
    connectionTimeoutMillis: HOLD_TIMEOUT_MS,
    statement_timeout: UNHURRIED_MS,
    query_timeout: HOLD_TIMEOUT_MS,
  };
}
