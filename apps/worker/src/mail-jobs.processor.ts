import type { BeforeApplicationShutdown, OnApplicationBootstrap } from '@nestjs/common';
import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import type { Job } from 'bullmq';
import { Config, logQueueFailure, MAIL_QUEUE, type MailJob, settlesWithin } from '@latchkey/platform';
import { MailDispatcher } from './mail.dispatcher.js';

/** Passes each job's mails on, and is done with it. It starts only once every start-up check has passed. */
@Processor(MAIL_QUEUE, {
  autorun: false,
  lockDuration: 15_000,
  stalledInterval: 5000,
  runRetryDelay: 1000,
})
export class MailJobsProcessor extends WorkerHost implements OnApplicationBootstrap, BeforeApplicationShutdown {
  constructor(
    private readonly config: Config,
    private readonly mail: MailDispatcher,
  ) {
    super();
  }

  process({ data: { ids, attempts } }: Job<MailJob>): Promise<void> {
    return Promise.resolve(this.mail.offer(ids.map((id) => ({ id, attempts }))));
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    logQueueFailure(error);
  }

  async onApplicationBootstrap(): Promise<void> {
    // Redis may come later. On PostgreSQL a first use that fails is never tried again, so it must stop the start-up.
    const ready = this.worker.waitUntilReady();
    await (this.config.redisUrl ? settlesWithin(1000, ready) : ready);
    this.worker.run().catch(logQueueFailure);
  }

  /** `close` never ends while Redis is down. */
  async beforeApplicationShutdown(): Promise<void> {
    const closed = this.worker.close();
    // Nest closes it again afterwards, and would wait for that without limit.
    this.worker.close = (): Promise<void> => Promise.resolve();
    await settlesWithin(1000, closed);
  }
}
