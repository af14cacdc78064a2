import { BullModule } from '@nestjs/bullmq';
import { type DynamicModule, Module } from '@nestjs/common';
import { AccountsModule } from '@latchkey/accounts';
import { ApplicationsModule } from '@latchkey/applications';
import { EventsModule } from '@latchkey/events';
import { MagicLinksModule } from '@latchkey/magic-links';
import { MailModule } from '@latchkey/mail';
import { type Config, PlatformModule, queueConnection } from '@latchkey/platform';
import { RetentionTask } from './retention.task.js';
import { Schedule } from './schedule.js';
import { SignInMailProcessor } from './sign-in-mail.processor.js';
import { Sweep } from './sweep.js';
import { WebhookProcessor } from './webhook.processor.js';
import { WorkerConfig } from './worker-config.js';

@Module({})
export class WorkerModule {
  static forRoot(config: Config, workerConfig: WorkerConfig): DynamicModule {
    return {
      module: WorkerModule,
      imports: [
        PlatformModule.forRoot(config),
        BullModule.forRoot({ connection: queueConnection(config, 'consumer') }),
        // With no queue named, so that the processors do not inherit a producer's options. `Jobs` has the producers.
        BullModule.registerQueue(),
        MailModule.forRoot(workerConfig.mail),
        AccountsModule,
        MagicLinksModule,
        ApplicationsModule,
        EventsModule,
      ],
      providers: [
        { provide: WorkerConfig, useValue: workerConfig },
        Schedule,
        SignInMailProcessor,
        WebhookProcessor,
        Sweep,
        RetentionTask,
      ],
    };
  }
}
