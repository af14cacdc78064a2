import { once } from 'node:events';
import type { DatabaseConfig } from '../config/config.js';
import { withClient } from '../database/client.js';
import { succeedsWithin } from '../time.js';

/** Behind a transaction pooler the PostgreSQL queue can take jobs and deliver none, since it never hears a NOTIFY. */
export async function assertQueueConnectionIsDirect({ queueDatabaseUrl: url }: DatabaseConfig): Promise<void> {
  const heard = await withClient('QUEUE_DATABASE_URL', url, async (listener) => {
    await listener.query('LISTEN latchkey_probe');
    const notified = succeedsWithin(5000, once(listener, 'notification'));
    await withClient('QUEUE_DATABASE_URL', url, (client) => client.query('NOTIFY latchkey_probe'));
    return notified.finally(() => listener.query('UNLISTEN latchkey_probe'));
  });
  if (!heard) {
    throw new Error(
      'The queue cannot work through a transaction pooler: set QUEUE_DATABASE_URL to a direct connection, or set REDIS_URL',
    );
  }
}
