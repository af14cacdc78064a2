import { Injectable } from '@nestjs/common';
import {
  Database,
  findPage,
  formatOptionalTime,
  formatTime,
  type JobPayloads,
  type NewJob,
  type Page,
  type PageQuery,
  type Rows,
  type Sql,
  sql,
} from '@latchkey/platform';

const HOUR = 3600;
/** Seconds before each retry: a little over three days in all. */
const RETRY_DELAYS = [5, 30, 120, 600, 1800, ...[1, 2, 4, 8, 12, 21, 24].map((hours) => hours * HOUR)];
/** How long a job, or an attempt, has before the sweep takes it for lost. Longer than an attempt may last. */
const LEASE = sql`interval '30 s'`;

type Delivery = Rows.WebhookDelivery & { event: Rows.Event };

/** `webhook` is null if it has been deleted. */
export type ClaimedDelivery = Delivery & { webhook: Rows.Webhook | null };

export interface AttemptResult {
  responseStatus: number | null;
  /** Null for success. */
  error: string | null;
  /** No retry can help. */
  final?: boolean;
}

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

/** Inserts a due delivery for each of `events` (id, application_id, type) and each webhook that wants it. */
export function queueDeliveriesSql(events: Sql): Sql {
  return sql`
    INSERT INTO webhook_deliveries (id, application_id, webhook_id, event_id, due_at)
    SELECT 'whd_' || substr(e.id, 5) || right(w.id, 10), e.application_id, w.id, e.id, now()
    FROM ${events} e JOIN webhooks w USING (application_id)
    WHERE e.type = ANY (w.events) AND w.disabled_at IS NULL`;
}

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

  async takeDue(limit: number): Promise<NewJob<'webhook'>[]> {
    const rows = await this.db.$queryRaw<{ id: string; applicationId: string; attempts: number }[]>`
      UPDATE webhook_deliveries SET due_at = now() + ${LEASE}
      WHERE id = ANY (ARRAY(
        SELECT id FROM webhook_deliveries WHERE due_at <= now() ORDER BY due_at LIMIT ${limit} FOR UPDATE SKIP LOCKED))
      RETURNING id, application_id AS "applicationId", attempts`;
    return rows
      .sort((a, b) => (a.id < b.id ? -1 : 1))
      .map(({ id, applicationId, attempts }) => ({
        key: `${id}-${attempts}`,
        applicationId,
        payload: { id, attempts },
      }));
  }

  /** Null if another job has made this attempt already. */
  async claim({ id, attempts }: JobPayloads['webhook']): Promise<ClaimedDelivery | null> {
    const claimed = await this.db.$executeRaw`
      UPDATE webhook_deliveries SET attempts = attempts + 1, due_at = now() + ${LEASE}
      WHERE id = ${id} AND attempts = ${attempts} AND status = 'pending'`;
    const delivery =
      claimed > 0 && (await this.db.webhookDelivery.findUnique({ where: { id }, include: { event: true } }));
    if (!delivery) return null;
    return { ...delivery, webhook: await this.db.webhook.findUnique({ where: { id: delivery.webhookId } }) };
  }

  async record({ id, attempts }: ClaimedDelivery, result: AttemptResult): Promise<Rows.WebhookDeliveryStatus> {
    const delay = result.error === null || result.final ? null : (RETRY_DELAYS[attempts - 1] ?? null);
    const status = result.error === null ? 'delivered' : delay === null ? 'failed' : 'pending';
    await this.db.$executeRaw`
      UPDATE webhook_deliveries
      SET status = ${status}::webhook_delivery_status, response_status = ${result.responseStatus},
          last_error = coalesce(${result.error}, last_error), due_at = now() + ${delay}::int * interval '1 s',
          delivered_at = CASE WHEN ${status === 'delivered'} THEN now() END
      WHERE id = ${id} AND attempts = ${attempts}`;
    return status;
  }
}
