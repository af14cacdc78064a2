import { Injectable } from '@nestjs/common';
import { assignFailedMailsSql, eraseEmailChangeEventsSql, eraseEventsSql } from '@latchkey/events';
import {
  assignLinksSql,
  assignThrottlesSql,
  eraseLinksSql,
  eraseSuppressionsSql,
  eraseThrottlesSql,
  lockThrottlesSql,
  markErasureSql,
  retireLinksSql,
} from '@latchkey/magic-links';
import { Database, newId, type Queries, type Rows } from '@latchkey/platform';
import { type EndReason, ROWS_AT_ONCE, Sessions } from '@latchkey/sessions';

/** Larger than the first step: nobody waits for it, and each step reads past the rows that are done. */
const ROWS_A_STEP = 5000;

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

  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
  ) {}

  /** The caller holds the locks, so no sign-in is under way. */
  async begin(tx: Queries, { leftEmails = [], ...given }: NewLockOut): Promise<void> {
    await this.step(tx, await tx.lockOut.create({ data: { ...given, id: newId('lko'), leftEmails } }), ROWS_AT_ONCE);
  }

  /** Takes a step of each lock-out in turn until none is left, so that one that is huge or fails holds no other back. */
  async finish(signal?: AbortSignal): Promise<void> {
    for (let found = true; found && !signal?.aborted;) {
      found = await this.db.transaction(async (tx) => {
        const [next] = await tx.$queryRaw<{ id: string }[]>`
          SELECT id FROM lock_outs ORDER BY id <= ${this.last}, id LIMIT 1 FOR UPDATE SKIP LOCKED`;
        if (!next) return false;
        this.last = next.id;
        await this.step(tx, await tx.lockOut.findUniqueOrThrow({ where: next }), ROWS_A_STEP);
        return true;
      });
    }
  }

  private async step(tx: Queries, lockOut: Rows.LockOut, limit: number): Promise<void> {
    const statements = [
      retireLinksSql,
      ...(lockOut.leftEmails.length > 0 ? [assignLinksSql, assignFailedMailsSql] : []),
      // Links first: a mail that fails meanwhile has then either written its event, or has no address to put in it.
      ...(lockOut.reason === 'user_deleted'
        ? [eraseLinksSql, eraseEventsSql, eraseEmailChangeEventsSql, eraseSuppressionsSql]
        : []),
    ];
    // A pile looks quick to find by reading the table from its start, which it is not if it is new or half done.
    await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
    const counts = [];
    for (const statement of statements) counts.push(await tx.$executeRaw(statement(lockOut, limit)));
    counts.push(await this.sessions.endLockedOut(tx, lockOut, limit));
    if (lockOut.leftEmails.length > 0) counts.push(await this.leaveThrottles(tx, lockOut, limit));
    if (counts.every((count) => count < limit)) await tx.lockOut.delete({ where: { id: lockOut.id } });
  }

  /** Last, since its lock is one for the whole application. */
  private async leaveThrottles(tx: Queries, lockOut: Rows.LockOut, limit: number): Promise<number> {
    await tx.$executeRaw(lockThrottlesSql([lockOut.applicationId], 'alone'));
    if (lockOut.reason !== 'user_deleted') return tx.$executeRaw(assignThrottlesSql(lockOut, limit));
    await tx.$executeRaw(markErasureSql(lockOut));
    return tx.$executeRaw(eraseThrottlesSql(lockOut, limit));
  }
}
