import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { WebhookDeliveries } from '@latchkey/events';
import { MailOutbox } from '@latchkey/magic-links';
import { Jobs, metrics } from '@latchkey/platform';
import { Schedule } from './schedule.js';

const ROWS_AT_ONCE = 1000;

/** Enqueues whatever is due in the two outboxes: retries, new webhook deliveries, and work that the queue lost. */
@Injectable()
export class Sweep implements OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly schedule: Schedule,
    private readonly jobs: Jobs,
    private readonly mails: MailOutbox,
    private readonly webhooks: WebhookDeliveries,
  ) {}

  onModuleInit(): Promise<void> {
    return this.jobs.connect('mail', 'webhook');
  }

  onApplicationBootstrap(): void {
    this.schedule.repeat('The sweep for mail', 1000, (signal) => this.sweepMails(signal));
    this.schedule.repeat('The sweep for webhooks', 1000, (signal) => this.sweepWebhooks(signal));
    this.schedule.repeat('Measuring the backlog', 5000, async () =>
      metrics.oldestUnsentMail.set(await this.mails.oldestUnsentAgeS()),
    );
  }

  private async sweepMails(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const { jobs, more } = await this.mails.takeDue(ROWS_AT_ONCE);
      if (!(await this.jobs.add('mail', jobs)) || !more) return;
    }
  }

  private async sweepWebhooks(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const jobs = await this.webhooks.takeDue(ROWS_AT_ONCE);
      if (!(await this.jobs.add('webhook', jobs)) || jobs.length < ROWS_AT_ONCE) return;
    }
  }
}
