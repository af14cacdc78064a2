import { type ConnectionOptions, createPostgresBackend, setDefaultBackendFactory } from 'bullmq';
import type { Config } from '../config/config.js';
import { UNHURRIED_MS } from '../database/deadline.js';
import { HOLD_TIMEOUT_MS, setUpConnection } from '../database/pool.js';
import { redisConnection } from './redis.js';

/** Chooses the backend (for the whole process: BullMQ has no other way through Nest) and says how to reach it. */
export function queueConnection({ queue }: Config, role: 'producer' | 'consumer'): ConnectionOptions {
  if ('redisUrl' in queue) return redisConnection(queue.redisUrl, role);
  setDefaultBackendFactory(createPostgresBackend);
  return {
    ...queue.connection,
    schema: queue.schema,
    application_name: 'latchkey-queue',
    max: role === 'producer' ? 2 : 4,
    connectionTimeoutMillis: HOLD_TIMEOUT_MS,
    statement_timeout: UNHURRIED_MS,
    query_timeout: HOLD_TIMEOUT_MS,
    onConnect: setUpConnection,
  };
}
