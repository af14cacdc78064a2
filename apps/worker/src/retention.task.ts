import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Retention } from '@latchkey/accounts';
import { log } from '@latchkey/platform';
import { Schedule } from './schedule.js';
import { WorkerConfig } from './worker-config.js';

@Injectable()
export class RetentionTask implements OnApplicationBootstrap {
  constructor(
    private readonly config: WorkerConfig,
    private readonly schedule: Schedule,
    private readonly retention: Retention,
  ) {}

  onApplicationBootstrap(): void {
    this.schedule.repeat('Retention', 60_000, async (signal) => {
      const rows = await this.retention.run(this.config.retention, signal);
      if (rows > 0) log.info({ rows }, 'Deleted what was past its retention');
    });
  }
}
