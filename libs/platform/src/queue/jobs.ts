import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Queue } from 'bullmq';
import { Config } from '../config/config.js';
import { messageOf } from '../errors.js';
import { log } from '../observability/log.js';
import { metrics } from '../observability/metrics.js';
import { settlesWithin, succeedsWithin } from '../time.js';
import { queueConnection } from './connection.js';

export const MAIL_QUEUE = 'mail';
/** A job costs more than a mail does, so mails that were sent together travel together. */
const MAILS_PER_JOB = 64;
/** After a job, the next gathers for a time that grows with the load. A lone send's is announced at once. */
const GATHER_MS = { perMail: 8, most: 35 };

/** A job only points at rows, with the count of attempts that they had when it was made. */
export interface MailJob {
  ids: string[];
  attempts: number;
}

let quietUntil = 0;
let cause = 'Not connected';

/** A queue that is down fails many times a second; a line every few seconds says as much. */
export function logQueueFailure(error: unknown): void {
  // A command that ioredis refuses says only that there is no connection. The connection's own error said why.
  if (!messageOf(error).includes('enableOfflineQueue')) cause = messageOf(error);
  if (performance.now() < quietUntil) return;
  quietUntil = performance.now() + 5000;
  log.warn({ cause }, 'The queue cannot be reached; workers find new mail by themselves, up to a second later');
}

/** Redis may be down at start-up. If it is only still connecting, the first mails should not have to wait for a worker's timer. */
async function awaitRedisBriefly(queue: Queue): Promise<void> {
  for (const giveUp = performance.now() + 1000; performance.now() < giveUp; await sleep(20)) {
    if (await succeedsWithin(1000, queue.isPaused())) return;
  }
}

/** Tells workers of new mail. A job that is refused or lost loses nothing, since its rows are due. */
@Injectable()
export class Jobs implements OnApplicationShutdown {
  private queue: Queue<MailJob> | undefined;
  private readonly gathered: string[] = [];
  private gathering: NodeJS.Timeout | undefined;
  private readonly adding = new Set<Promise<unknown>>();

  constructor(private readonly config: Config) {}

  /** Called at start-up by the processes that send. */
  async connect(): Promise<void> {
    const onRedis = Boolean(this.config.redisUrl);
    const queue = new Queue<MailJob>(MAIL_QUEUE, {
      connection: queueConnection(this.config, 'producer'),
      // These two go together: without the second, a queue opened while Redis is down never works.
      skipWaitingForReady: onRedis,
      skipVersionCheck: onRedis,
      // Outcomes and retries are kept in the rows, so the queue keeps nothing. The jobs of 0.1.0 have a priority, and
      // would wait behind all that have none.
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true, priority: 1 },
      // Written once, as the queue opens. Redis may not be connected by then, and then keeps BullMQ's 10,000.
      streams: { events: { maxLen: 100 } },
    });
    queue.on('error', logQueueFailure);
    // On PostgreSQL, a queue whose first use fails never recovers.
    await (onRedis ? awaitRedisBriefly(queue) : queue.waitUntilReady());
    this.queue = queue;
  }

  /** Does not wait for the queue, so one that is frozen holds up no send. */
  announce(ids: string[]): void {
    this.gathered.push(...ids);
    if (!this.gathering) this.flush();
  }

  private flush(): void {
    const ids = this.gathered.splice(0);
    const gatherMs = Math.min((ids.length - 1) * GATHER_MS.perMail, GATHER_MS.most);
    this.gathering = gatherMs > 0 ? setTimeout(() => this.flush(), gatherMs) : undefined;
    this.add(ids);
  }

  private add(ids: string[]): void {
    // Without `connect`, the mail is left to the workers' timers.
    const { queue } = this;
    if (!queue || ids.length === 0) return;
    // Not `addBulk`, which on PostgreSQL makes and drops two tables for each call.
    const jobs = Array.from({ length: Math.ceil(ids.length / MAILS_PER_JOB) }, (_, index) => {
      const some = ids.slice(index * MAILS_PER_JOB, (index + 1) * MAILS_PER_JOB);
      return queue.add(MAIL_QUEUE, { ids: some, attempts: 0 }, { jobId: some[0] });
    });
    const added = Promise.all(jobs)
      .catch((error: unknown) => {
        metrics.enqueueFailures.inc();
        logQueueFailure(error);
      })
      .finally(() => this.adding.delete(added));
    this.adding.add(added);
  }

  async onApplicationShutdown(): Promise<void> {
    clearTimeout(this.gathering);
    this.add(this.gathered.splice(0));
    await settlesWithin(1000, Promise.all(this.adding));
    if (this.queue) await settlesWithin(1000, this.queue.close());
  }
}
