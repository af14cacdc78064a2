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
import { queueDeliveriesSql } from './webhooks/webhook-outbox.js';

/** Neither a type nor an id. PostgreSQL reads a list of one as `=`. */
const NO_VALUE = '';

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

  /**
   * A filter's column leads the order, which holds the planner to its index. Else it would seek a common value along
   * the application's index, however long ago the last such event was. With `=`, it would drop that order.
   */
  list(
    applicationId: string,
    filter: { userId?: string; type?: EventType },
    query: PageQuery,
  ): Promise<Page<Rows.Event>> {
    const column = filter.userId === undefined ? 'type' : 'userId';
    const value = filter[column];
    const narrowed = value === undefined ? {} : { [column]: { in: [value, NO_VALUE] } };
    const leading = value === undefined ? [] : [{ [column]: 'desc' }];
    return findPage(query, ({ where, orderBy, take }) =>
      this.db.event.findMany({
        where: { ...where, ...filter, ...narrowed, applicationId },
        orderBy: [...leading, ...orderBy],
        take,
      }),
    );
  }
}
