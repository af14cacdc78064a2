import { Injectable } from '@nestjs/common';
import {
  Database,
  findPage,
  newId,
  type Page,
  type PageQuery,
  type Queries,
  type Rows,
  selectRows,
  type Sql,
  sql,
} from '@latchkey/platform';
import type { EventType, NewEvent } from './event.js';
import { queueDeliveriesSql } from './webhooks/deliveries.js';

/**
 * WITH entries that write events, and a delivery for each webhook that wants one, inside the caller's statement.
 * `events` selects id, application_id, type, user_id and data, in that order.
 */
export function recordEventsSql(events: Sql): Sql {
  return sql`
    event AS (INSERT INTO events (id, application_id, type, user_id, data) ${events} RETURNING id, application_id, type),
    webhook_delivery AS (${queueDeliveriesSql(sql`event`)})`;
}

@Injectable()
export class EventLog {
  constructor(private readonly db: Database) {}

  /** Takes the transaction that causes the events: they are committed with it or not at all. */
  async record(tx: Queries, events: NewEvent[]): Promise<void> {
    if (events.length === 0) return;
    const rows = events.map(({ applicationId, type, userId, data }) => ({
      id: newId('evt'),
      application_id: applicationId,
      type,
      user_id: userId,
      data: { user_id: userId, ...data },
    }));
    const given = selectRows(rows, 'id text, application_id text, type text, user_id text, data jsonb');
    await tx.$executeRaw`WITH ${recordEventsSql(given)} SELECT`;
  }

  list(
    applicationId: string,
    filter: { userId?: string; type?: EventType },
    query: PageQuery,
  ): Promise<Page<Rows.Event>> {
    return findPage(query, (slice) =>
      this.db.event.findMany({ ...slice, where: { ...slice.where, ...filter, applicationId } }),
    );
  }
}
