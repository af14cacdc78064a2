import {
  type Attempt,
  type Claim,
  claimedIdsSql,
  laneSql,
  newId,
  noSql,
  type OutboxTable,
  type Rows,
  selectRows,
  type Sql,
  sql,
} from '@latchkey/platform';
import { userStatusSql } from '@latchkey/users';
import { invitedSql } from '../invited.js';
import { recordMailEventsSql } from '../mail-events.js';
import { overtakenSql } from '../overtaken.js';

export const MAIL_TABLE: OutboxTable = { name: 'link_requests', lane: 'application_id', otherDueAt: 'other_due_at' };

/** How long a claim lasts unless it is renewed. */
export const LEASE_S = 20;

export type MailRecord =
  /** `tried`: whether the relay was asked. If not, the claim does not count as an attempt. */
  | { delivery: 'sent'; tried: boolean; relayId: string | null; error?: string }
  | { delivery: 'suppressed'; tried: false; reason: Rows.SuppressedReason; error?: never }
  | { delivery: 'failed'; tried: boolean; error: string }
  /** With an error, a retry. Without, a renewal of the lease. */
  | { delivery: 'queued'; againInS: number; error?: string; tried?: boolean };

export type Recording = Attempt & MailRecord;

/** Only a sign-in mail may have a `due_at`: 0.1.0 would send whatever has one as a sign-in. */
function setDueSql(time: Sql): Sql {
  return sql`due_at = CASE WHEN l.kind = 'sign_in' THEN ${time} END,
             other_due_at = CASE WHEN l.kind <> 'sign_in' THEN ${time} END`;
}

export function claimSql(claim: Claim): Sql {
  return sql`
    UPDATE link_requests l SET attempts = attempts + 1, ${setDueSql(sql`now() + ${LEASE_S}::int * interval '1 s'`)}
    WHERE id = ANY (${claimedIdsSql(MAIL_TABLE, claim)})
    RETURNING id, ${laneSql(MAIL_TABLE)} AS lane, application_id AS "applicationId", email, seed, redirect_url AS "redirectUrl",
      locale, via_confirm AS "viaConfirm", has_code AS "hasCode", attempts, ${userStatusSql(sql`l`)} AS "userStatus",
      kind, inviter_name AS "inviterName", (SELECT status FROM users WHERE id = l.moving_user_id) AS "movingUserStatus",
      EXISTS (SELECT FROM suppressions s
              WHERE s.email = l.email AND s.application_id = l.application_id AND s.expires_at > now() OFFSET 0) AS bounced,
      attempt IS NOT NULL AS hosted, attempt IS NOT NULL AND ${invitedSql(sql`l.application_id`, sql`l.email`)} AS invited,
      CASE WHEN status = 'pending' AND ${overtakenSql(sql`l`)} THEN 'retired' ELSE status END AS status,
      (extract(epoch FROM clock_timestamp() - created_at) * 1000)::float8 AS "ageMs",
      (extract(epoch FROM expires_at - created_at) * 1000)::float8 AS "lifetimeMs", traceparent`;
}

const RECORDING_COLUMNS = `id text COLLATE "C", attempts int, delivery mail_delivery, tried boolean, "againInS" float8,
  error text, "relayId" text, reason suppressed_reason, event_id text`;

/** The row of `g`, unless its claim has been overtaken. */
const stillClaimed = (locking: Sql): Sql => sql`
  SELECT id FROM (SELECT id, attempts, delivery FROM link_requests WHERE id = g.id OFFSET 0 ${locking}) l
  WHERE attempts = g.attempts AND delivery = 'queued'`;

/** In the error of a mail that ran out of time, what follows this is the relay's. */
export const LAST_ATTEMPT = ' The last attempt: ';

// The relay's answer often quotes the address, so neither this nor `relay_id` is kept once that has been erased.
const LAST_ERROR = sql`CASE
  WHEN l.email IS NULL THEN NULL
  WHEN g.delivery = 'failed' AND NOT g.tried THEN concat_ws(${LAST_ATTEMPT}::text, g.error, l.last_error)
  ELSE coalesce(g.error, l.last_error) END`;

// By their words, so repeats fold. Once it is full, new words are only in `last_error`. A mail that was held back has a
// cause but no try.
const REFUSALS = sql`CASE
  WHEN l.email IS NULL THEN NULL
  WHEN g.error IS NULL OR g.delivery = 'failed' AND NOT g.tried
    OR l.refusals -> g.error IS NULL AND length(l.refusals::text) > 4000 THEN l.refusals
  ELSE coalesce(l.refusals, '{}') || jsonb_build_object(g.error, jsonb_build_object(
    'first', coalesce(l.refusals -> g.error -> 'first', to_jsonb(now())), 'last', now(),
    'tries', coalesce((l.refusals -> g.error -> 'tries')::int, 0) + (g.tried IS NOT FALSE)::int)) END`;

// A retry comes no later than the link's expiry, which is when the mail fails. A lease may outlast that.
const DUE_AT = sql`CASE WHEN g.delivery = 'queued' THEN
  least(now() + g."againInS" * interval '1 s', CASE WHEN g.error IS NOT NULL THEN l.expires_at END) END`;

/**
 * Stores outcomes, with a `magic_link.failed` event for each mail that has failed. It answers the ids of the rows that
 * someone else has locked: waiting for one would hold up all the others.
 */
export function recordSql(recordings: Recording[]): Sql {
  const rows = recordings.map((each) => (each.delivery === 'failed' ? { ...each, event_id: newId('evt') } : each));
  const events = recordings.some(({ delivery }) => delivery === 'failed')
    ? sql`, ${recordMailEventsSql('magic_link.failed', sql`last_error`, sql`recorded WHERE event_id IS NOT NULL`)}`
    : noSql;
  return sql`
    WITH given AS (${selectRows(rows, RECORDING_COLUMNS)}),
    recorded AS (
      UPDATE link_requests l
      SET delivery = g.delivery, attempts = l.attempts - (g.tried IS FALSE)::int, last_error = ${LAST_ERROR},
          sent_at = CASE WHEN g.delivery = 'sent' THEN now() END, ${setDueSql(DUE_AT)},
          relay_id = CASE WHEN l.email IS NOT NULL THEN g."relayId" END, suppressed_reason = g.reason,
          refusals = ${REFUSALS},
          unsent_at = CASE WHEN g.error IS NULL AND g.reason IS NULL THEN l.unsent_at ELSE now() END
      FROM given g WHERE l.id = g.id AND l.attempts = g.attempts AND l.id = ANY (ARRAY(
        SELECT free.id FROM given g, LATERAL (${stillClaimed(sql`FOR UPDATE SKIP LOCKED`)}) free))
      RETURNING l.id, l.application_id, l.email, l.user_id, l.moving_user_id, l.last_error, g.event_id)
    ${events}
    SELECT id FROM given g WHERE id NOT IN (SELECT id FROM recorded) AND EXISTS (${stillClaimed(noSql)})`;
}
