import { NestFactory } from '@nestjs/core';
import { type Config, Database, type RunningService } from '@latchkey/platform';
import type { WorkerConfig } from './worker-config.js';
import { WorkerModule } from './worker.module.js';

export async function startWorker(config: Config, workerConfig: WorkerConfig): Promise<RunningService> {
  const app = await NestFactory.createApplicationContext(WorkerModule.forRoot(config, workerConfig), {
    logger: false,
    abortOnError: false,
  });
  return { isReady: () => app.get(Database).isReachable(), stop: () => app.close() };
}
