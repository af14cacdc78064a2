import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Queue } from 'bullmq';
import { Config } from '../config/config.js';
import { messageOf } from '../errors.js';
import { log } from '../observability/log.js';
import { metrics } from '../observability/metrics.js';
import { settlesWithin, succeedsWithin } from '../time.js';
import { queueConnection } from './connection.js';
import { Fairness } from './fairness.js';

/**
 * A job only points at rows. `attempts` is the count they had when it was made: claiming a row raises
 * the count, so a second job for the same attempt finds nothing to do.
 */
export interface JobPayloads {
  mail: { ids: string[]; attempts: number };
  webhook: { id: string; attempts: number };
}

export type QueueName = keyof JobPayloads;

export interface NewJob<Name extends QueueName> {
  /** While a job with this key is in the queue, another is not added. */
  key: string;
  applicationId: string;
  payload: JobPayloads[Name];
}

let quietUntil = 0;
let cause = 'Not connected';

/** A queue that is down fails many times a second; a line every few seconds says as much. */
export function logQueueFailure(error: unknown): void {
  // A command that ioredis refuses says only that there is no connection. The connection's own error said why.
  if (!messageOf(error).includes('enableOfflineQueue')) cause = messageOf(error);
  if (performance.now() < quietUntil) return;
  quietUntil = performance.now() + 5000;
  log.warn({ cause }, 'The queue cannot be reached; work waits in PostgreSQL until it is back');
}

/** Redis may be down at start-up. If it is only still connecting, the first mails should not have to wait for the sweep. */
async function awaitRedisBriefly(queue: Queue): Promise<void> {
  for (const giveUp = performance.now() + 1000; performance.now() < giveUp; await sleep(20)) {
    if (await succeedsWithin(1000, queue.isPaused())) return;
  }
}

@Injectable()
export class Jobs implements OnApplicationShutdown {
  private readonly queues = new Map<QueueName, { queue: Queue; fairness: Fairness }>();
  private readonly adding = new Set<Promise<unknown>>();

  constructor(private readonly config: Config) {}

  /** Called at start-up by the processes that enqueue. */
  async connect(...names: QueueName[]): Promise<void> {
    const onRedis = Boolean(this.config.redisUrl);
    for (const name of names) {
      const queue = new Queue(name, {
        connection: queueConnection(this.config, 'producer'),
        // These two go together: without the second, a queue opened while Redis is down never works.
        skipWaitingForReady: onRedis,
        skipVersionCheck: onRedis,
        // Outcomes and retries are kept in the rows, so the queue keeps nothing.
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
        // Written once, as the queue opens. Redis may not be connected by then, and then keeps BullMQ's 10,000.
        streams: { events: { maxLen: 100 } },
      });
      queue.on('error', logQueueFailure);
      // On PostgreSQL, a queue whose first use fails never recovers.
      await (onRedis ? awaitRedisBriefly(queue) : queue.waitUntilReady());
      this.queues.set(name, { queue, fairness: new Fairness() });
    }
  }

  /** Says whether the queue took the jobs. A failure loses nothing, since their rows stay due. */
  async add<Name extends QueueName>(name: Name, jobs: NewJob<Name>[]): Promise<boolean> {
    const target = this.queues.get(name);
    if (!target) throw new Error(`The ${name} queue was not connected at start-up`);
    if (jobs.length === 0) return true;
    const now = performance.now();
    const added = target.queue.addBulk(
      jobs.map(({ key, applicationId, payload }) => {
        const priority = target.fairness.priority(applicationId, 'ids' in payload ? payload.ids.length : 1, now);
        return { name, data: payload, opts: { jobId: key, priority } };
      }),
    );
    this.adding.add(added);
    try {
      await added;
      return true;
    } catch (error) {
      metrics.enqueueFailures.inc();
      logQueueFailure(error);
      return false;
    } finally {
      this.adding.delete(added);
    }
  }

  async onApplicationShutdown(): Promise<void> {
    await settlesWithin(1000, Promise.allSettled(this.adding));
    await settlesWithin(1000, Promise.all([...this.queues.values()].map(({ queue }) => queue.close())));
  }
}
