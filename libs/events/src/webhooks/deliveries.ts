import { Injectable } from '@nestjs/common';
import {
  Database,
  findPage,
  formatOptionalTime,
  formatTime,
  type Page,
  type PageQuery,
  type Rows,
} from '@latchkey/platform';

type Delivery = Rows.WebhookDelivery & { event: Rows.Event };

export interface DeliveryView {
  id: string;
  event_id: string;
  event_type: string;
  status: Rows.WebhookDeliveryStatus;
  attempts: number;
  response_status: number | null;
  last_error: string | null;
  created_at: string;
  delivered_at: string | null;
  next_attempt_at: string | null;
}

export function presentDelivery(delivery: Delivery): DeliveryView {
  return {
    id: delivery.id,
    event_id: delivery.eventId,
    event_type: delivery.event.type,
    status: delivery.status,
    attempts: delivery.attempts,
    response_status: delivery.responseStatus,
    last_error: delivery.lastError,
    created_at: formatTime(delivery.createdAt),
    delivered_at: formatOptionalTime(delivery.deliveredAt),
    next_attempt_at: formatOptionalTime(delivery.dueAt),
  };
}

/** What has become of a webhook's deliveries. */
@Injectable()
export class WebhookDeliveries {
  constructor(private readonly db: Database) {}

  list({ id: webhookId, applicationId }: Rows.Webhook, query: PageQuery): Promise<Page<Delivery>> {
    return findPage(query, (slice) =>
      this.db.webhookDelivery.findMany({
        ...slice,
        where: { ...slice.where, webhookId, applicationId },
        include: { event: true },
      }),
    );
  }
}
