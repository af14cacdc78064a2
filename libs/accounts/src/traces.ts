import { assignFailedMailsSql, eraseEmailChangeEventsSql, eraseEventsSql, eventsOfUserSql } from '@latchkey/events';
import {
  assignLinksSql,
  eraseLinksSql,
  eraseSuppressionsSql,
  linksLeftSql,
  linksOfUserSql,
} from '@latchkey/magic-links';
import { type Queries, type Rows, type Sql, sql } from '@latchkey/platform';
import { ROWS_AT_ONCE } from '@latchkey/sessions';

// A user's traces are their past links and events. Those of an address that they leave are tied to them, and a delete
// erases all that are theirs.

export type Rewrite = (lockOut: Rows.LockOut, limit: number) => Sql;

export function rewritesOf({ leftEmails, reason }: Rows.LockOut): Rewrite[] {
  // Links first: a mail that fails meanwhile has then either written its event, or has no address to put in it.
  const erasures = [eraseLinksSql, eraseEventsSql, eraseEmailChangeEventsSql, eraseSuppressionsSql];
  return [
    ...(leftEmails.length > 0 ? [assignLinksSql, assignFailedMailsSql] : []),
    ...(reason === 'user_deleted' ? erasures : []),
  ];
}

/** Runs them in order, up to the first that reaches `limit`, and answers that one. */
export async function rewriteTraces(
  tx: Queries,
  rewrites: Rewrite[],
  lockOut: Rows.LockOut,
  limit: number,
): Promise<Rewrite | undefined> {
  for (const rewrite of rewrites) if ((await tx.$executeRaw(rewrite(lockOut, limit))) >= limit) return rewrite;
  return undefined;
}

/** Whether they are too many for a request. Rows that need no change count too, since a rewrite has to read past them. */
export async function hasPileOfTraces(tx: Queries, lockOut: Rows.LockOut): Promise<boolean> {
  if (lockOut.leftEmails.length === 0) return false;
  const erased = lockOut.reason === 'user_deleted' ? [linksOfUserSql, eventsOfUserSql] : [];
  const piles = [linksLeftSql, ...erased].map((rows) => sql`(${rows(lockOut)} OFFSET ${ROWS_AT_ONCE} LIMIT 1)`);
  return (await tx.$executeRaw(piles.reduce((all, pile) => sql`${all} UNION ALL ${pile}`))) > 0;
}
