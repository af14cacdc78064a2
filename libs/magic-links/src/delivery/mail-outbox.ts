import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Batcher, type Claim, Database, dueLanesSql, type Outbox, type Rows } from '@latchkey/platform';
import { claimSql, LEASE_S, MAIL_TABLE, type MailRecord, type Recording, recordSql } from './outbox-statements.js';
import { type WaitingMail, waitingMailSql } from './waiting-mail.js';

const LOCKED_REST_MS = 100;
const RENEW_EVERY_MS = (LEASE_S / 4) * 1000;
const RENEW_AGAIN_MS = 1000;

type MailFields = 'id' | 'applicationId' | 'email' | 'seed' | 'redirectUrl' | 'locale' | 'viaConfirm' | 'hasCode';

export interface ClaimedMail extends Pick<
  Rows.LinkRequest,
  MailFields | 'kind' | 'inviterName' | 'status' | 'attempts' | 'traceparent'
> {
  lane: string;
  /** Null if the address has no user. */
  userStatus: Rows.UserStatus | null;
  /** Null unless it is a change of address. */
  movingUserStatus: Rows.UserStatus | null;
  /** Whether the address is suppressed after a hard bounce. */
  bounced: boolean;
  /** Whether it was asked for on the hosted page, and if so, whether its address has a live invitation. */
  hosted: boolean;
  invited: boolean;
  /** By the database's clock. */
  ageMs: number;
  lifetimeMs: number;
}

/** The delivery side of link requests: a queued row is a promise to send a mail. */
@Injectable()
export class MailOutbox implements Outbox<ClaimedMail, MailRecord> {
  // One lane, so that a lease's renewal never lands after the outcome that followed it.
  private readonly records = new Batcher((all: Recording[]) => this.recordAll(all), { lanes: 1 });

  constructor(private readonly db: Database) {}

  dueLanes(): Promise<{ lane: string }[]> {
    return this.db.direct.run(dueLanesSql(MAIL_TABLE));
  }

  claim(claim: Claim): Promise<ClaimedMail[]> {
    return this.db.direct.run(claimSql(claim));
  }

  async record({ id, attempts }: ClaimedMail, record: MailRecord, whenLocked: () => void): Promise<void> {
    // True while someone else has its row locked.
    while (await this.records.submit({ id, attempts, ...record })) {
      whenLocked();
      await sleep(LOCKED_REST_MS);
    }
  }

  /** A slow relay must not look like a lost worker, or the mail would go out twice. */
  async renewingLease<T>({ id, attempts }: ClaimedMail, work: Promise<T>): Promise<T> {
    const renewal: Recording = { id, attempts, delivery: 'queued', againInS: LEASE_S };
    let timer: NodeJS.Timeout | undefined;
    const renew = async (): Promise<void> => {
      const failed = await this.records.submit(renewal).catch(() => true);
      timer &&= setTimeout(() => void renew(), failed ? RENEW_AGAIN_MS : RENEW_EVERY_MS);
    };
    timer = setTimeout(() => void renew(), RENEW_EVERY_MS);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      timer = undefined;
    }
  }

  async waiting(): Promise<WaitingMail> {
    const [waiting] = await this.db.$queryRaw<[WaitingMail]>(waitingMailSql());
    return waiting;
  }

  private async recordAll(recordings: Recording[]): Promise<boolean[]> {
    // An outcome replaces the renewal that came before it.
    const latest = new Map(recordings.map((recording) => [`${recording.id} ${recording.attempts}`, recording]));
    const busy = await this.db.direct.run<{ id: string }>(recordSql([...latest.values()]));
    return recordings.map(({ id }) => busy.some((row) => row.id === id));
  }
}
