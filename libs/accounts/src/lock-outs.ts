import { Injectable } from '@nestjs/common';
import {
  assignThrottlesSql,
  eraseThrottlesSql,
  lockThrottlesSql,
  markErasureSql,
  retireLinksSql,
} from '@latchkey/magic-links';
import { Database, newId, type Queries, type Rows, sql } from '@latchkey/platform';
import { type EndReason, ROWS_AT_ONCE, Sessions } from '@latchkey/sessions';
import { hasPileOfTraces, type Rewrite, rewritesOf, rewriteTraces } from './traces.js';

/** A worker's. Large steps are quicker in all, since each reads past the rows that are done, but must meet their deadline. */
const STEP = { slowMs: 5000, leastRows: 500, mostRows: 5000 };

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
  private rowsAStep = STEP.mostRows;
  /** By lock-out. It is repeated alone until it is through: the others would only read past their piles again. */
  private readonly cutShort = new Map<string, Rewrite | undefined>();

  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
  ) {}

  /** The caller holds the locks, so no sign-in is under way. A pile of traces is left to the workers whole. */
  async begin(tx: Queries, { leftEmails = [], ...given }: NewLockOut): Promise<void> {
    const lockOut = await tx.lockOut.create({ data: { ...given, id: newId('lko'), leftEmails } });
    await tx.$executeRaw(NO_TABLE_SCANS);
    await this.step(tx, lockOut, ROWS_AT_ONCE, await hasPileOfTraces(tx, lockOut));
  }

  /** Takes a step of each lock-out in turn until none is left, so that one that is huge or fails holds no other back. */
  async finish(signal?: AbortSignal): Promise<void> {
    for (let found = true; found && !signal?.aborted;) {
      const start = performance.now();
      try {
        found = await this.db.transaction((tx) => this.stepNext(tx));
      } finally {
        const factor = performance.now() - start > STEP.slowMs ? 0.5 : 1.25;
        this.rowsAStep = Math.min(Math.max(Math.round(this.rowsAStep * factor), STEP.leastRows), STEP.mostRows);
      }
    }
    this.cutShort.clear();
  }

  private async stepNext(tx: Queries): Promise<boolean> {
    const [next] = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM lock_outs ORDER BY id <= ${this.last}, id LIMIT 1 FOR UPDATE SKIP LOCKED`;
    if (!next) return false;
    this.last = next.id;
    await tx.$executeRaw(NO_TABLE_SCANS);
    const lockOut = await tx.lockOut.findUniqueOrThrow({ where: next });
    const again = this.cutShort.get(next.id);
    const cutShort = again
      ? await rewriteTraces(tx, [again], lockOut, this.rowsAStep)
      : await this.step(tx, lockOut, this.rowsAStep);
    this.cutShort.set(next.id, cutShort);
    return true;
  }

  /** Answers the rewrite of traces that has rows left, if any. Only a step that finds none left ends the lock-out. */
  private async step(
    tx: Queries,
    lockOut: Rows.LockOut,
    limit: number,
    leaveTraces = false,
  ): Promise<Rewrite | undefined> {
    const { id, applicationId, userId, leftEmails, reason } = lockOut;
    // An earlier move may still be tying links to the user, which erasure must then see.
    const outlasts =
      reason === 'user_deleted' && (await tx.lockOut.count({ where: { applicationId, userId, id: { not: id } } })) > 0;
    const counts = [await tx.$executeRaw(retireLinksSql(lockOut, limit))];
    // What is live goes first.
    const waits = leaveTraces || counts[0] === limit;
    const cutShort = waits ? undefined : await rewriteTraces(tx, rewritesOf(lockOut), lockOut, limit);
    counts.push(await this.sessions.endLockedOut(tx, lockOut, limit));
    if (leftEmails.length > 0) counts.push(await this.leaveThrottles(tx, lockOut, limit));
    if (!waits && !cutShort && !outlasts && counts.every((count) => count < limit)) {
      await tx.lockOut.delete({ where: { id } });
    }
    return cutShort;
  }

  /** Last, since its lock is one for the whole application. */
  private async leaveThrottles(tx: Queries, lockOut: Rows.LockOut, limit: number): Promise<number> {
    await tx.$executeRaw(lockThrottlesSql([lockOut.applicationId], 'alone'));
    if (lockOut.reason !== 'user_deleted') return tx.$executeRaw(assignThrottlesSql(lockOut, limit));
    await tx.$executeRaw(markErasureSql(lockOut));
    return tx.$executeRaw(eraseThrottlesSql(lockOut, limit));
  }
}
