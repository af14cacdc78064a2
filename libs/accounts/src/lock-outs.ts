import { Injectable } from '@nestjs/common';
import { assignFailedMailsSql, eraseEmailChangeEventsSql, eraseEventsSql, eventsOfUserSql } from '@latchkey/events';
import {
  assignLinksSql,
  assignThrottlesSql,
  eraseLinksSql,
  eraseSuppressionsSql,
  eraseThrottlesSql,
  linksLeftSql,
  linksOfUserSql,
  lockThrottlesSql,
  markErasureSql,
  retireLinksSql,
} from '@latchkey/magic-links';
import { Database, newId, type Queries, type Rows, sql } from '@latchkey/platform';
import { type EndReason, ROWS_AT_ONCE, Sessions } from '@latchkey/sessions';

/**
 * A worker's step takes as many rows as the last one's pace fits into this time. Large ones are quicker in all, since each
 * reads past the rows that are done, but one that missed its deadline on a slow disk would miss it again.
 */
const STEP = { ms: 3000, leastRows: 500, mostRows: 5000 };

/** A pile looks quick to find by reading the table from its start, which it is not if it is new or half done. */
const NO_TABLE_SCANS = sql`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;

interface NewLockOut extends Pick<Rows.LockOut, 'applicationId' | 'userId' | 'email'> {
  reason: EndReason;
  leftEmails?: string[];
}

/**
 * Ends the sessions and retires the links of a user or of a whole application, and erases a deleted user.
 * The first step is taken in the caller's commit, and is nearly always the last. If it is not, the lock-out's row
 * stays, which keeps the rest of the pile from being used, and workers take the further steps.
 */
@Injectable()
export class LockOuts {
  /** Whose turn it was last. */
  private last = '';
  private rowsAStep = ROWS_AT_ONCE;

  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
  ) {}

  /** The caller holds the locks, so no sign-in is under way. A pile of traces is left to the workers whole. */
  async begin(tx: Queries, { leftEmails = [], ...given }: NewLockOut): Promise<void> {
    const lockOut = await tx.lockOut.create({ data: { ...given, id: newId('lko'), leftEmails } });
    await tx.$executeRaw(NO_TABLE_SCANS);
    await this.step(tx, lockOut, ROWS_AT_ONCE, leftEmails.length > 0 && (await hasPile(tx, lockOut)));
  }

  /** Takes a step of each lock-out in turn until none is left, so that one that is huge or fails holds no other back. */
  async finish(signal?: AbortSignal): Promise<void> {
    for (let found = true; found && !signal?.aborted;) {
      const start = performance.now();
      try {
        found = await this.db.transaction((tx) => this.stepNext(tx));
      } finally {
        const fitting = Math.round((this.rowsAStep * STEP.ms) / (performance.now() - start));
        if (found) this.rowsAStep = Math.min(Math.max(fitting, STEP.leastRows), STEP.mostRows);
      }
    }
  }

  private async stepNext(tx: Queries): Promise<boolean> {
    const [next] = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM lock_outs ORDER BY id <= ${this.last}, id LIMIT 1 FOR UPDATE SKIP LOCKED`;
    if (!next) return false;
    this.last = next.id;
    await tx.$executeRaw(NO_TABLE_SCANS);
    await this.step(tx, await tx.lockOut.findUniqueOrThrow({ where: next }), this.rowsAStep);
    return true;
  }

  private async step(tx: Queries, lockOut: Rows.LockOut, limit: number, leaveTraces = false): Promise<void> {
    const { id, applicationId, userId, leftEmails, reason } = lockOut;
    const erases = reason === 'user_deleted';
    // An earlier move may still be tying links to the user, which erasure must then see.
    const outlasts = erases && (await tx.lockOut.count({ where: { applicationId, userId, id: { not: id } } })) > 0;
    const ofTraces = [
      ...(leftEmails.length > 0 ? [assignLinksSql, assignFailedMailsSql] : []),
      // Links first: a mail that fails meanwhile has then either written its event, or has no address to put in it.
      ...(erases ? [eraseLinksSql, eraseEventsSql, eraseEmailChangeEventsSql, eraseSuppressionsSql] : []),
    ];
    const counts = [];
    for (const statement of [retireLinksSql, ...(leaveTraces ? [] : ofTraces)]) {
      counts.push(await tx.$executeRaw(statement(lockOut, limit)));
    }
    counts.push(await this.sessions.endLockedOut(tx, lockOut, limit));
    if (leftEmails.length > 0) counts.push(await this.leaveThrottles(tx, lockOut, limit));
    if (!leaveTraces && !outlasts && counts.every((count) => count < limit)) await tx.lockOut.delete({ where: { id } });
  }

  /** Last, since its lock is one for the whole application. */
  private async leaveThrottles(tx: Queries, lockOut: Rows.LockOut, limit: number): Promise<number> {
    await tx.$executeRaw(lockThrottlesSql([lockOut.applicationId], 'alone'));
    if (lockOut.reason !== 'user_deleted') return tx.$executeRaw(assignThrottlesSql(lockOut, limit));
    await tx.$executeRaw(markErasureSql(lockOut));
    return tx.$executeRaw(eraseThrottlesSql(lockOut, limit));
  }
}

/** It counts the rows that need no change too, since a step would have to read past them. */
async function hasPile(tx: Queries, lockOut: Rows.LockOut): Promise<boolean> {
  const erased = lockOut.reason === 'user_deleted' ? [linksOfUserSql, eventsOfUserSql] : [];
  const piles = [linksLeftSql, ...erased].map((rows) => sql`(${rows(lockOut)} OFFSET ${ROWS_AT_ONCE} LIMIT 1)`);
  return (await tx.$executeRaw(piles.reduce((all, pile) => sql`${all} UNION ALL ${pile}`))) > 0;
}
