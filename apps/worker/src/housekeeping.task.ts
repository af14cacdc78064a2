import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { LockOuts, Retention } from '@latchkey/accounts';
import { MailOutbox } from '@latchkey/magic-links';
import { log, metrics } from '@latchkey/platform';
import { Schedule } from './schedule.js';
import { WorkerConfig } from './worker-config.js';

@Injectable()
export class HousekeepingTask implements OnApplicationBootstrap {
  constructor(
    private readonly config: WorkerConfig,
    private readonly schedule: Schedule,
    private readonly retention: Retention,
    private readonly lockOuts: LockOuts,
    private readonly mails: MailOutbox,
  ) {}

  onApplicationBootstrap(): void {
    this.schedule.repeat('Retention', 60_000, async (signal) => {
      const rows = await this.retention.run(this.config.retention, signal);
      if (rows > 0) log.info({ rows }, 'Deleted what was past its retention');
    });
    this.schedule.repeat('Finishing lock-outs', 2000, (signal) => this.lockOuts.finish(signal));
    this.schedule.repeat('Measuring the backlog', 5000, async () =>
      metrics.oldestUnsentMail.set((await this.mails.waiting()).oldestAgeS ?? 0),
    );
  }
}
