import { CONSOLE_ID } from '@latchkey/applications';
import { ERASURE_KEPT } from '@latchkey/magic-links';
import { type Sql, sql } from '@latchkey/platform';

export interface RetentionPeriods {
  /** After a link's expiry. */
  linkDays: number;
  eventDays: number;
}

export interface DeadRows {
  table: string;
  /** `id` unless it is given. */
  key?: string;
  where: Sql;
  /** For a table that can be large: the time by which an index has the rows that `where` names. */
  along?: string;
}

const daysAgo = (days: number): Sql => sql`now() - ${days}::int * interval '24 h'`;

function expired(table: string, days = 0, also = sql`true`): DeadRows {
  return { table, where: sql`expires_at < ${daysAgo(days)} AND ${also}`, along: 'expires_at' };
}

/** What is dead, whichever application it is of. */
export function pastRetention({ linkDays, eventDays }: RetentionPeriods): DeadRows[] {
  return [
    { table: 'counters', key: 'key', where: sql`resets_at < now()`, along: 'resets_at' },
    ...['sessions', 'grants', 'suppressions', 'signing_keys', 'id_token_keys', 'former_webhook_secrets'].map((table) =>
      expired(table),
    ),
    // Those that were killed. One that was only cut off writes its row again.
    { table: 'workers', where: sql`seen_at < now() - interval '1 h'` },
    expired('throttles', linkDays),
    { table: 'erasures', key: 'mark', where: sql`erased_at < now() - ${ERASURE_KEPT}` },
    { table: 'totals', key: 'ctid', where: sql`hour < ${daysAgo(8)}` },
    // An admin stays for as long as a record of theirs can. Their last session lasted a day.
    { table: 'users', where: sql`application_id = ${CONSOLE_ID} AND last_login_at < ${daysAgo(eventDays + 2)}` },
    // A queued mail still owes its `failed` event.
    expired('link_requests', linkDays, sql`due_at IS NULL AND other_due_at IS NULL`),
  ];
}

/** Events are indexed by application. One that a webhook still waits for stays; its deliveries go with it. */
export function oldEvents(applicationId: string, { eventDays }: RetentionPeriods): DeadRows {
  const where = sql`application_id = ${applicationId} AND created_at < ${daysAgo(eventDays)}
    AND NOT EXISTS (SELECT FROM webhook_deliveries d WHERE d.event_id = events.id AND d.due_at IS NOT NULL OFFSET 0)`;
  return { table: 'events', where, along: 'created_at' };
}

export function ofDeletedApplication(id: string): DeadRows[] {
  const where = sql`application_id = ${id}`;
  const large = ['link_requests', 'suppressions', 'throttles', 'events', 'users'];
  return [
    { table: 'webhooks', where },
    { table: 'clients', where },
    ...large.map((table) => ({ table, where, along: 'created_at' })),
    // Other processes may write for it until their caches lapse. Its row stays well beyond that, to lead us to those.
    { table: 'applications', where: sql`id = ${id} AND deleted_at < now() - interval '1 min'` },
  ];
}
