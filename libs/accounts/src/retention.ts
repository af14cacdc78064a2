import { Injectable } from '@nestjs/common';
import { CONSOLE_ID } from '@latchkey/applications';
import { Database, ifTimeAllows, noSql, raw, type Sql, sql } from '@latchkey/platform';
import {
  type DeadRows,
  ofDeletedApplication,
  oldEvents,
  pastRetention,
  type RetentionPeriods,
} from './retention-rules.js';

const BATCH = 1000;
const PURGE_IN_REQUEST_MS = 2000;

interface Batch {
  count: number;
  /** The latest time that it deleted, as JSON has it. */
  reached: string | null;
}

/** Deletes what is dead, in small batches that skip locked rows, so that any number of workers can run it beside traffic. */
@Injectable()
export class Retention {
  constructor(private readonly db: Database) {}

  /** Answers how many rows went. Stops early once `signal` aborts. */
  async run(periods: RetentionPeriods, signal: AbortSignal): Promise<number> {
    const applications = await this.db.application.findMany({ select: { id: true, deletedAt: true } });
    const theirs = [...applications, { id: CONSOLE_ID, deletedAt: null }].flatMap(({ id, deletedAt }) =>
      deletedAt ? ofDeletedApplication(id) : oldEvents(id, periods),
    );
    return this.deleteAll([...pastRetention(periods), ...theirs], signal);
  }

  /** Removes the rows of an application that is marked deleted. */
  async purgeApplication(id: string): Promise<void> {
    await this.deleteAll(ofDeletedApplication(id));
  }

  /** As much of that as a request has time for. A worker's run removes the rest. */
  beginPurge(id: string): Promise<void> {
    return ifTimeAllows(this.deleteAll(ofDeletedApplication(id), AbortSignal.timeout(PURGE_IN_REQUEST_MS)));
  }

  private async deleteAll(all: DeadRows[], signal?: AbortSignal): Promise<number> {
    let total = 0;
    for (const dead of all) {
      for (let last: Batch = { count: BATCH, reached: null }; last.count === BATCH && !signal?.aborted;) {
        [last] = await this.db.$queryRaw<[Batch]>(deleteBatchSql(dead, last.reached));
        total += last.count;
      }
    }
    return total;
  }
}

/** It starts where the last one ended: an index keeps deleted rows until a vacuum, and each batch would read past more. */
function deleteBatchSql({ table, key = 'id', where, along }: DeadRows, from: string | null): Sql {
  const time = raw(along ?? 'NULL::timestamptz');
  const onward = from === null ? noSql : sql`AND ${time} >= ${from}::text::timestamptz`;
  return sql`
    WITH gone AS (
      DELETE FROM ${raw(table)} WHERE ${raw(key)} = ANY (ARRAY(
        SELECT ${raw(key)} FROM ${raw(table)} WHERE ${where} ${onward} ${along ? sql`ORDER BY ${time}` : noSql}
        LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))
      RETURNING ${time} AS at)
    SELECT count(*)::int AS count, to_json(max(at)) #>> '{}' AS reached FROM gone`;
}
