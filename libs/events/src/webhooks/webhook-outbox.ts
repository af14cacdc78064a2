import { Injectable } from '@nestjs/common';
import {
  type Attempt,
  type Claim,
  claimedIdsSql,
  Database,
  dueLanesSql,
  type Outbox,
  type OutboxTable,
  type Rows,
  type Sql,
  sql,
} from '@latchkey/platform';

const HOUR = 3600;
/** Seconds before each retry: a little over three days in all. */
const RETRY_DELAYS = [5, 30, 120, 600, 1800, ...[1, 2, 4, 8, 12, 21, 24].map((hours) => hours * HOUR)];
/** Longer than an attempt may last. */
const LEASE = sql`interval '30 s'`;
const TABLE: OutboxTable = { name: 'webhook_deliveries', lane: 'webhook_id' };

export interface ClaimedDelivery extends Attempt, Pick<Rows.Event, 'type' | 'createdAt' | 'data'> {
  /** The webhook's id. */
  lane: string;
  /** Null if it has been disabled or deleted. */
  webhook: {
    url: string;
    /** Those that sign now, each sealed for its `id`: the current one, and then those it has replaced. */
    secrets: { id: string; secret: string }[];
  } | null;
  eventId: string;
}

export interface AttemptResult {
  responseStatus: number | null;
  /** Null for success. */
  error: string | null;
  /** No retry can help. */
  final?: boolean;
}

/** Inserts a due delivery for each of `events` (id, application_id, type) and each webhook that wants it. */
export function queueDeliveriesSql(events: Sql): Sql {
  return sql`
    INSERT INTO webhook_deliveries (id, application_id, webhook_id, event_id, due_at)
    SELECT 'whd_' || substr(e.id, 5) || right(w.id, 10), e.application_id, w.id, e.id, now()
    FROM ${events} e JOIN webhooks w USING (application_id)
    WHERE e.type = ANY (w.events) AND w.disabled_at IS NULL`;
}

/** What an attempt's result makes of its delivery. */
export function afterAttempt(
  attempts: number,
  { error, final }: AttemptResult,
): { status: Rows.WebhookDeliveryStatus; delay: number | null } {
  const delay = error === null || final ? null : (RETRY_DELAYS[attempts - 1] ?? null);
  return { status: error === null ? 'delivered' : delay === null ? 'failed' : 'pending', delay };
}

/** The deliveries that wait for a worker. */
@Injectable()
export class WebhookOutbox implements Outbox<ClaimedDelivery, AttemptResult> {
  constructor(private readonly db: Database) {}

  dueLanes(): Promise<{ lane: string }[]> {
    return this.db.direct.run(dueLanesSql(TABLE));
  }

  claim(claim: Claim): Promise<ClaimedDelivery[]> {
    return this.db.direct.run(sql`
      UPDATE webhook_deliveries d SET attempts = attempts + 1, due_at = now() + ${LEASE}
      FROM events e WHERE e.id = d.event_id AND d.id = ANY (${claimedIdsSql(TABLE, claim)})
      RETURNING d.id, attempts, webhook_id AS lane, e.id AS "eventId", e.type, e.created_at AS "createdAt", e.data,
        (SELECT json_build_object('url', w.url, 'secrets', json_build_object('id', w.id, 'secret', w.secret) || ARRAY(
           SELECT json_build_object('id', f.id, 'secret', f.secret) FROM former_webhook_secrets f
           WHERE f.webhook_id = w.id AND f.expires_at > now() ORDER BY f.expires_at DESC))
         FROM webhooks w WHERE w.id = d.webhook_id AND disabled_at IS NULL) AS webhook`);
  }

  async record({ id, attempts }: ClaimedDelivery, result: AttemptResult): Promise<void> {
    const { status, delay } = afterAttempt(attempts, result);
    await this.db.$executeRaw`
      UPDATE webhook_deliveries
      SET status = ${status}::webhook_delivery_status, response_status = ${result.responseStatus},
          last_error = coalesce(${result.error}, last_error), due_at = now() + ${delay}::int * interval '1 s',
          delivered_at = CASE WHEN ${status === 'delivered'} THEN now() END
      WHERE id = ${id} AND attempts = ${attempts}`;
  }
}
