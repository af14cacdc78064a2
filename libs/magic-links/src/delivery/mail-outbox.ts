import { Injectable } from '@nestjs/common';
import { recordEventsSql } from '@latchkey/events';
import {
  Batcher,
  Database,
  type JobPayloads,
  newId,
  type NewJob,
  type Rows,
  selectRows,
  type Sql,
  sql,
} from '@latchkey/platform';
import { userStatusSql } from '@latchkey/users';
import { type DueMail, mailJobs } from './mail-jobs.js';

/** How long a new mail's job has before the sweep takes it for lost. */
export const FIRST_SWEEP_AFTER = sql`interval '10 s'`;
/** How long a claim lasts unless it is renewed. */
export const LEASE_S = 20;

type MailFields = 'id' | 'applicationId' | 'email' | 'seed' | 'redirectUrl' | 'locale' | 'viaConfirm' | 'hasCode';

export interface ClaimedMail extends Pick<Rows.LinkRequest, MailFields | 'status' | 'attempts'> {
  /** Null if the address has no user. */
  userStatus: Rows.UserStatus | null;
  /** By the database's clock. */
  ageMs: number;
  lifetimeMs: number;
}

export type MailRecord =
  /** `tried`: whether the relay was asked. If not, the claim does not count as an attempt. */
  | { delivery: 'sent' | 'suppressed' | 'failed'; tried: boolean; error?: string }
  | { delivery: 'queued'; againInS: number; error?: string };

type Recording = MailRecord & { id: string; attempts: number };

/** The delivery side of link requests: a queued row is a promise to send a mail. */
@Injectable()
export class MailOutbox {
  private readonly claims = new Batcher((jobs: JobPayloads['mail'][]) => this.claimAll(jobs), { lanes: 1 });
  // One lane, so that a lease's renewal never lands after the outcome that followed it.
  private readonly records = new Batcher((all: Recording[]) => this.recordAll(all), { lanes: 1, restMs: 50 });

  constructor(private readonly db: Database) {}

  /** The job's mails that no other job has taken for this attempt. */
  claim(job: JobPayloads['mail']): Promise<ClaimedMail[]> {
    return this.claims.submit(job);
  }

  /** Does nothing if the claim has lapsed and another has been made since. */
  record({ id, attempts }: ClaimedMail, record: MailRecord): Promise<void> {
    return this.records.submit({ id, attempts, ...record });
  }

  /** Jobs for mails that are due: retries, and those whose job or worker was lost. An old backlog is asked less often. */
  async takeDue(limit: number): Promise<{ jobs: NewJob<'mail'>[]; more: boolean }> {
    const due = await this.db.$queryRaw<DueMail[]>`
      UPDATE link_requests SET due_at = now() + least(greatest(now() - created_at, ${FIRST_SWEEP_AFTER}), interval '30 s')
      WHERE id = ANY (ARRAY(
        SELECT id FROM link_requests WHERE due_at <= now() ORDER BY due_at LIMIT ${limit} FOR UPDATE SKIP LOCKED))
      RETURNING id, application_id AS "applicationId", attempts, created_at AS "createdAt"`;
    return { jobs: mailJobs(due), more: due.length === limit };
  }

  async oldestUnsentAgeS(): Promise<number> {
    // Every queued row is due within a lease or two; the bound is what leads an unanalysed table to the index.
    const [{ age }] = await this.db.$queryRaw<[{ age: number }]>`
      SELECT coalesce(extract(epoch FROM now() - min(created_at)), 0)::float8 AS age
      FROM link_requests WHERE due_at BETWEEN '-infinity' AND 'infinity'`;
    return age;
  }

  private async claimAll(jobs: JobPayloads['mail'][]): Promise<ClaimedMail[][]> {
    const wanted = jobs.flatMap(({ ids, attempts }) => ids.map((id) => ({ id, attempts })));
    const claimed = await this.db.direct.run<ClaimedMail>(sql`
      WITH given AS (${selectRows(wanted, 'id text COLLATE "C", attempts int')})
      UPDATE link_requests l SET attempts = attempts + 1, due_at = now() + ${LEASE_S}::int * interval '1 s'
      WHERE id = ANY (${lockQueuedSql(sql`given`)})
      RETURNING id, application_id AS "applicationId", email, seed, redirect_url AS "redirectUrl", locale,
        via_confirm AS "viaConfirm", has_code AS "hasCode", status, attempts,
        ${userStatusSql(sql`l`)} AS "userStatus",
        (extract(epoch FROM clock_timestamp() - created_at) * 1000)::float8 AS "ageMs",
        (extract(epoch FROM expires_at - created_at) * 1000)::float8 AS "lifetimeMs"`);
    const unassigned = new Map(claimed.map((mail) => [mail.id, mail]));
    // Two jobs in one batch may name the same mail. Only the first gets it.
    return jobs.map(({ ids }) =>
      ids.flatMap((id) => {
        const mail = unassigned.get(id);
        return mail && unassigned.delete(id) ? [mail] : [];
      }),
    );
  }

  private async recordAll(recordings: Recording[]): Promise<void[]> {
    const latest = new Map(recordings.map((recording) => [`${recording.id} ${recording.attempts}`, recording]));
    const rows = [...latest.values()].map((recording) => ({
      ...recording,
      event_id: recording.delivery === 'failed' ? newId('evt') : undefined,
    }));
    const columns = `id text COLLATE "C", attempts int, delivery mail_delivery, tried boolean, "againInS" int, error text, event_id text`;
    // The relay's answer often quotes the address, so it is not kept once that has been erased.
    await this.db.direct.run(sql`
      WITH given AS (${selectRows(rows, columns)}),
      recorded AS (
        UPDATE link_requests l SET delivery = g.delivery, attempts = l.attempts - (g.tried IS FALSE)::int,
          last_error = CASE WHEN l.email IS NULL THEN NULL WHEN g.tried IS FALSE AND l.last_error IS NOT NULL AND g.error IS NOT NULL
            THEN g.error || ' The last attempt: ' || l.last_error ELSE coalesce(g.error, l.last_error) END,
          sent_at = CASE WHEN g.delivery = 'sent' THEN now() END,
          due_at = CASE WHEN g.delivery = 'queued' THEN least(now() + g."againInS" * interval '1 s', ${RETRY_CUTOFF}) END
        FROM given g WHERE l.id = g.id AND l.attempts = g.attempts AND l.id = ANY (${lockQueuedSql(sql`given`)})
        RETURNING l.id, l.application_id, l.email, l.user_id, l.last_error, g.event_id),
      ${recordEventsSql(sql`
        SELECT event_id, application_id, 'magic_link.failed', user_id,
               jsonb_strip_nulls(jsonb_build_object('request_id', id, 'email', email, 'error', last_error))
        FROM recorded WHERE event_id IS NOT NULL`)}
      SELECT`);
    return [];
  }
}

/** A retry comes no later than the link's expiry, which is when it fails. A lease's renewal has no error, and no such limit. */
const RETRY_CUTOFF = sql`CASE WHEN g.error IS NOT NULL THEN l.expires_at END`;

/** The ids of the queued rows among `rows` (id, attempts), locked in id order as a verify locks them. */
function lockQueuedSql(rows: Sql): Sql {
  return sql`ARRAY(
    SELECT id FROM link_requests
    WHERE id = ANY (ARRAY(SELECT id FROM ${rows})) AND delivery = 'queued' AND (id, attempts) IN (SELECT id, attempts FROM ${rows})
    ORDER BY id FOR UPDATE)`;
}
