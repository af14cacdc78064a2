import { Processor } from '@nestjs/bullmq';
import {
  type AttemptResult,
  type ClaimedDelivery,
  postEvent,
  presentEvent,
  WebhookDeliveries,
  Webhooks,
} from '@latchkey/events';
import { type JobPayloads, log, metrics, Vault } from '@latchkey/platform';
import { QueueProcessor, WORKER_OPTIONS } from './queue-processor.js';
import { WorkerConfig } from './worker-config.js';

const GONE = 410;

/** On a queue of its own, so that a slow receiver never delays a sign-in mail. */
@Processor('webhook', { ...WORKER_OPTIONS, concurrency: 64 })
export class WebhookProcessor extends QueueProcessor<JobPayloads['webhook']> {
  constructor(
    private readonly config: WorkerConfig,
    private readonly vault: Vault,
    private readonly webhooks: Webhooks,
    private readonly deliveries: WebhookDeliveries,
  ) {
    super();
  }

  protected async handle(job: JobPayloads['webhook']): Promise<void> {
    const delivery = await this.deliveries.claim(job);
    if (!delivery) return;
    const result = await this.attempt(delivery);
    const status = await this.deliveries.record(delivery, result);
    const outcome = status === 'pending' ? 'retry' : status;
    metrics.webhookDeliveries.inc({ outcome });
    if (result.error === null) return;
    const { webhookId, eventId, attempts } = delivery;
    log.warn(
      { webhook_id: webhookId, event_id: eventId, attempt: attempts, outcome, cause: result.error },
      'A webhook was not delivered',
    );
  }

  private async attempt({ webhook, event }: ClaimedDelivery): Promise<AttemptResult> {
    if (!webhook || webhook.disabledAt)
      return { responseStatus: null, error: 'The webhook is disabled or deleted', final: true };
    const secret = this.vault.open(webhook.id, webhook.secret);
    const result = await postEvent(
      { url: webhook.url, secret, allowPrivate: this.config.allowPrivateWebhooks },
      presentEvent(event),
    );
    if (result.responseStatus !== GONE) return result;
    await this.webhooks.disable(webhook.id);
    return { ...result, final: true };
  }
}
