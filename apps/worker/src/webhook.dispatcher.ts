import { Injectable } from '@nestjs/common';
import {
  afterAttempt,
  type AttemptResult,
  type ClaimedDelivery,
  postEvent,
  presentEvent,
  WebhookOutbox,
  Webhooks,
} from '@latchkey/events';
import { log, metrics, Vault } from '@latchkey/platform';
import { Dispatcher } from './dispatcher.js';
import type { Room } from './shares.js';
import { WorkerConfig } from './worker-config.js';

const GONE = 410;
const AT_ONCE = 256;
const AT_ONCE_PER_WEBHOOK = 64;

@Injectable()
export class WebhookDispatcher extends Dispatcher<ClaimedDelivery, AttemptResult> {
  constructor(
    private readonly config: WorkerConfig,
    private readonly vault: Vault,
    private readonly webhooks: Webhooks,
    protected readonly outbox: WebhookOutbox,
  ) {
    super('webhooks');
  }

  /** The fuller it gets, the less each may hold, so that receivers which hang leave room for those that answer. */
  protected room(inHand: number): Room {
    const rows = Math.ceil((AT_ONCE - inHand) / 2);
    return { rows, perLane: Math.min(AT_ONCE_PER_WEBHOOK, rows) };
  }

  protected async deliver(delivery: ClaimedDelivery): Promise<AttemptResult> {
    const { lane: webhookId, eventId, attempts } = delivery;
    const result = await this.attempt(delivery);
    const { status } = afterAttempt(attempts, result);
    const outcome = status === 'pending' ? 'retry' : status;
    metrics.webhookDeliveries.inc({ outcome });
    if (result.error !== null) {
      const fields = { webhook_id: webhookId, event_id: eventId, attempt: attempts, outcome, cause: result.error };
      log.warn(fields, 'A webhook was not delivered');
    }
    return result;
  }

  private async attempt({ lane: webhookId, webhook, eventId, ...event }: ClaimedDelivery): Promise<AttemptResult> {
    if (!webhook) return { responseStatus: null, error: 'The webhook is disabled or deleted', final: true };
    const secrets = webhook.secrets.map(({ id, secret }) => this.vault.open(id, secret));
    const result = await postEvent(
      { url: webhook.url, secrets, allowPrivate: this.config.allowPrivateWebhooks },
      presentEvent({ ...event, id: eventId }),
    );
    if (result.responseStatus !== GONE) return result;
    await this.webhooks.disable(webhookId);
    return { ...result, final: true };
  }
}
