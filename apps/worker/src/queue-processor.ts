import { type BeforeApplicationShutdown, Inject, type OnApplicationBootstrap } from '@nestjs/common';
import { OnWorkerEvent, WorkerHost } from '@nestjs/bullmq';
import type { Job } from 'bullmq';
import { Config, logFailure, logQueueFailure, settlesWithin } from '@latchkey/platform';

/** A job that is lost with its worker comes back after these two. The rows' own leases do not depend on them. */
export const WORKER_OPTIONS = { autorun: false, lockDuration: 15_000, stalledInterval: 5000, runRetryDelay: 1000 };

const DRAIN_MS = 18_000;

/** Starts only once every start-up check has passed, and finishes its work before the database is closed. */
export abstract class QueueProcessor<Payload>
  extends WorkerHost
  implements OnApplicationBootstrap, BeforeApplicationShutdown
{
  @Inject(Config) private readonly queueConfig!: Config;
  private readonly underWay = new Set<Promise<void>>();

  protected abstract handle(payload: Payload): Promise<void>;

  /** A job never fails: its rows stay due, and the sweep makes a new one. */
  process(job: Job<Payload>): Promise<void> {
    return this.track(this.handle(job.data));
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    logQueueFailure(error);
  }

  async onApplicationBootstrap(): Promise<void> {
    // Redis may come later. On PostgreSQL a first use that fails is never tried again, so it must stop the start-up.
    const ready = this.worker.waitUntilReady();
    await (this.queueConfig.redisUrl ? settlesWithin(1000, ready) : ready);
    this.worker.run().catch(logQueueFailure);
  }

  /** Waits on our own work rather than on `close`, which never ends while Redis is down. */
  async beforeApplicationShutdown(): Promise<void> {
    const closed = this.worker.close();
    // Nest closes it again afterwards, and would wait for that without limit.
    this.worker.close = (): Promise<void> => Promise.resolve();
    await settlesWithin(DRAIN_MS, this.idle());
    await settlesWithin(1000, closed);
    await settlesWithin(1000, this.idle());
  }

  /** Work that a drain should wait for. The answer never rejects. */
  protected track(work: Promise<void>): Promise<void> {
    const tracked = work
      .catch((error: unknown) =>
        logFailure('A delivery was interrupted, and will be tried again', error, { queue: this.worker.name }),
      )
      .finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
    return tracked;
  }

  private async idle(): Promise<void> {
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }
}
