import { AsyncLocalStorage } from 'node:async_hooks';
import { type LatchkeyError, unavailable } from '../errors.js';
import { settlesWithin } from '../time.js';

// A deadline ends the work, not just the wait: PostgreSQL is told of it, and no transaction commits after it.
// So a caller who is told that it was too late knows that nothing changed. Times are those of `performance.now()`.

/** For work that no request waits for. */
export const UNHURRIED_MS = 8000;

/** Only `offTheClock` moves it. */
export interface Deadline {
  at: number;
}

const deadlines = new AsyncLocalStorage<Deadline>();

export function withDeadline<T>(deadline: Deadline, work: () => T): T {
  return deadlines.run(deadline, work);
}

/** For work outside any transaction that always ends, but can take a small or busy machine longer than the deadline. */
export async function offTheClock<T>(work: Promise<T>): Promise<T> {
  const deadline = deadlines.getStore();
  if (!deadline) return work;
  const left = deadline.at - performance.now();
  deadline.at = Infinity;
  return work.finally(() => (deadline.at = performance.now() + left));
}

/** Whether a request waits for this work. */
export function hasDeadline(): boolean {
  return deadlines.getStore() !== undefined;
}

export function currentDeadline(): number {
  return deadlines.getStore()?.at ?? performance.now() + UNHURRIED_MS;
}

export function tooLate(): LatchkeyError {
  return unavailable('PostgreSQL did not answer in time; try again shortly');
}

export function assertInTime(deadline: number): void {
  if (performance.now() >= deadline) throw tooLate();
}

/**
 * What a transaction does first, so that it holds behind a pooler too. Our locks need each statement to see what was
 * committed while the last one waited, whatever the server's default isolation. A timeout of 0 would mean none.
 */
export function openingSql(deadline: number): string {
  assertInTime(deadline);
  const left = Math.max(Math.ceil(deadline - performance.now()), 1);
  return `SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = ${left}`;
}

/** For tidying after a commit: the request has succeeded, and must say so whether this fails or lingers. */
export async function ifTimeAllows(work: Promise<unknown>): Promise<void> {
  await settlesWithin(currentDeadline() - performance.now(), work);
}
