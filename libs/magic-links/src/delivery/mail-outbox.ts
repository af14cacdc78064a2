import { Injectable } from '@nestjs/common';
import { Batcher, Database, type JobPayloads, type NewJob, type Rows, sql } from '@latchkey/platform';
import { type DueMail, mailJobs } from './mail-jobs.js';
import { claimSql, type MailRecord, type Recording, recordSql } from './outbox-statements.js';

/** How long a new mail's job has before the sweep takes it for lost. */
export const FIRST_SWEEP_AFTER = sql`interval '10 s'`;

type MailFields = 'id' | 'applicationId' | 'email' | 'seed' | 'redirectUrl' | 'locale' | 'viaConfirm' | 'hasCode';

export interface ClaimedMail extends Pick<Rows.LinkRequest, MailFields | 'status' | 'attempts'> {
  /** Null if the address has no user. */
  userStatus: Rows.UserStatus | null;
  /** By the database's clock. */
  ageMs: number;
  lifetimeMs: number;
}

/** The delivery side of link requests: a queued row is a promise to send a mail. */
@Injectable()
export class MailOutbox {
  private readonly claims = new Batcher((jobs: JobPayloads['mail'][]) => this.claimAll(jobs), { lanes: 1 });
  // One lane, so that a lease's renewal never lands after the outcome that followed it.
  private readonly records = new Batcher((all: Recording[]) => this.recordAll(all), { lanes: 1, restMs: 200 });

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
    const claimed = await this.db.direct.run<ClaimedMail>(claimSql(wanted));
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
    // An outcome replaces the renewal that came before it.
    const latest = new Map(recordings.map((recording) => [`${recording.id} ${recording.attempts}`, recording]));
    await this.db.direct.run(recordSql([...latest.values()]));
    return [];
  }
}
