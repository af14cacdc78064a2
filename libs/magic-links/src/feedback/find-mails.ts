import { setTimeout as sleep } from 'node:timers/promises';
import { type Rows, type Run, type Sql, sql } from '@latchkey/platform';
import { isAbout, recipientOf, relayIdOf, type Report, requestIdOf } from './report.js';

/** A report can overtake the worker's record of its mail. This leaves most of a request's deadline for the rest. */
const RECORD_WAIT_MS = 1500;
const POLL_MS = 100;

export interface ReportedMail extends Pick<Rows.LinkRequest, 'id' | 'applicationId' | 'kind' | 'seed' | 'feedback'> {
  email: string;
}

export interface Match {
  report: Report;
  mail: ReportedMail;
}

type Found = ReportedMail & { key: string };

const COLUMNS = sql`id, application_id AS "applicationId", kind, seed, feedback, email`;
/** The last word, without angle brackets. The index link_requests_relay_id_idx is on its hash. */
const PROVIDERS_ID = sql`btrim(split_part(rtrim(relay_id), ' ', -1), '<>')`;

/** The reports that are about a mail of ours, each with that mail. An erased one is nobody's. */
export async function findMails(run: Run, reports: Report[]): Promise<Match[]> {
  const unmarked = reports.filter((report) => !requestIdOf(report) && relayIdOf(report));
  const marked = await match(run, reports, requestIdOf, byRequestIdSql);
  const known = await match(run, unmarked, relayIdOf, byRelayIdSql);

  const placed = new Set(known.map(({ report }) => report));
  const unknown = unmarked.filter((report) => !placed.has(report));
  await waitForRecords(run, distinct(unknown.map(recipientOf)));
  const late = await match(run, unknown, relayIdOf, byRelayIdSql);

  return [...marked, ...known, ...late].filter(({ report, mail }) => isAbout(report, mail.email));
}

async function match(
  run: Run,
  reports: Report[],
  keyOf: (report: Report) => string | undefined,
  statement: (keys: string[]) => Sql,
): Promise<Match[]> {
  const keys = distinct(reports.map(keyOf));
  if (keys.length === 0) return [];
  const mails = new Map<string | undefined, Found>((await run<Found>(statement(keys))).map((row) => [row.key, row]));
  return reports.flatMap((report) => {
    const mail = mails.get(keyOf(report));
    return mail ? [{ report, mail }] : [];
  });
}

/** It may still be `queued`: a provider can be quicker than our own record of the send. */
function byRequestIdSql(ids: string[]): Sql {
  return sql`
    SELECT id AS key, ${COLUMNS} FROM link_requests
    WHERE id = ANY (${ids}::text[]) AND email IS NOT NULL AND delivery <> 'none'`;
}

/** A word that ends two answers is no id. */
function byRelayIdSql(ids: string[]): Sql {
  return sql`
    SELECT key, ${COLUMNS} FROM unnest(${ids}::text[]) key, LATERAL (
      SELECT *, count(*) OVER () AS sharing FROM (
        SELECT * FROM link_requests WHERE relay_id IS NOT NULL
          AND hashtextextended(${PROVIDERS_ID}, 0) = hashtextextended(key, 0) AND ${PROVIDERS_ID} = key LIMIT 2) two) l
    WHERE sharing = 1 AND email IS NOT NULL`;
}

/** An id that we do not know may be that of a mail which a worker has just handed over. */
async function waitForRecords(run: Run, emails: string[]): Promise<void> {
  if (emails.length === 0) return;
  const giveUp = performance.now() + RECORD_WAIT_MS;
  const underWay = async (which: Sql): Promise<string[]> => {
    const rows = await run<{ id: string }>(
      sql`SELECT id FROM link_requests WHERE ${which} AND delivery = 'queued' AND attempts > 0 LIMIT 1000`,
    );
    return rows.map(({ id }) => id);
  };
  let ids = await underWay(sql`email = ANY (${emails}::text[])`);
  while (ids.length > 0 && performance.now() < giveUp) {
    await sleep(POLL_MS);
    ids = await underWay(sql`id = ANY (${ids}::text[])`);
  }
}

function distinct(values: (string | undefined)[]): string[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}
