import { EXPIRED_UNSENT, LAST_ATTEMPT, type LinkState, linkStateSql } from '@latchkey/magic-links';
import { type Rows, type Sql, sql } from '@latchkey/platform';
import { quotable } from '../quotable.js';
import { ofAddressSql, ofUsersSql, type UserEvent, type Whose } from './statements.js';

type Shown =
  | 'id'
  | 'applicationId'
  | 'kind'
  | 'email'
  | 'userId'
  | 'movingUserId'
  | 'inviterName'
  | 'clientIp'
  | 'userAgent'
  | 'delivery'
  | 'relayId'
  | 'suppressedReason'
  | 'feedback'
  | 'feedbackDetail'
  | 'feedbackAt'
  | 'createdAt'
  | 'unsentAt'
  | 'sentAt'
  | 'usedAt'
  | 'expiresAt';

interface Common extends Pick<Rows.LinkRequest, Shown> {
  state: LinkState;
  /** Asked for on the hosted page. */
  hosted: boolean;
}

export interface RequestRow extends Common {
  lastError: string | null;
  refusals: Record<string, { first: string; last: string; tries: number }> | null;
}

export interface Refusal {
  words: string;
  /** Null if a worker of 0.1.0 recorded it. */
  firstAt: Date | null;
  lastAt: Date | null;
  /** 0 if the mail was only held back, and null if it was not counted. */
  tries: number | null;
}

/** A link request, with nothing from which its link could be made or followed. */
export interface Request extends Common {
  /** In the order of their last times. */
  refusals: Refusal[];
  /** Its mail was given up because the link expired. */
  outOfTime: boolean;
  /** The sign-in that spent it. */
  signIn?: UserEvent;
}

/** With `id`, that request is among them however old it is. */
export function requestsSql(whose: Whose, id: string | null): Sql {
  return sql`
    SELECT id, application_id AS "applicationId", kind, email, user_id AS "userId", moving_user_id AS "movingUserId",
           inviter_name AS "inviterName", client_ip AS "clientIp", user_agent AS "userAgent", delivery,
           last_error AS "lastError", refusals, relay_id AS "relayId", suppressed_reason AS "suppressedReason", feedback,
           feedback_detail AS "feedbackDetail", feedback_at AS "feedbackAt", created_at AS "createdAt",
           unsent_at AS "unsentAt", sent_at AS "sentAt", used_at AS "usedAt", expires_at AS "expiresAt",
           attempt IS NOT NULL AS hosted, ${linkStateSql(sql`l`)} AS state
    FROM (
      ${ofAddressSql('link_requests', 'expires_at', whose)}
      UNION ${ofUsersSql('link_requests', 'user_id', whose)}
      UNION ${ofUsersSql('link_requests', 'moving_user_id', whose)}
      UNION SELECT * FROM link_requests WHERE id = ${id}) l
    ORDER BY created_at DESC, id DESC`;
}

export function readRequest({ lastError, refusals: stored, ...row }: RequestRow, events: UserEvent[]): Request {
  const outOfTime = lastError?.startsWith(EXPIRED_UNSENT.error) ?? false;
  const latest = outOfTime ? lastError?.split(LAST_ATTEMPT)[1] : lastError;
  const refusals: Refusal[] = Object.entries(stored ?? {})
    .map(([words, { first, last, tries }]) => ({ words, firstAt: new Date(first), lastAt: new Date(last), tries }))
    .sort((a, b) => a.lastAt.getTime() - b.lastAt.getTime());
  // The history was full, or the worker kept none.
  if (latest && !refusals.some(({ words }) => words === latest)) {
    refusals.push({ words: latest, firstAt: row.unsentAt, lastAt: row.unsentAt, tries: null });
  }
  return {
    ...row,
    relayId: row.relayId && quotable(row.relayId),
    feedbackDetail: row.feedbackDetail && quotable(row.feedbackDetail),
    refusals: refusals.map((refusal) => ({ ...refusal, words: quotable(refusal.words) })),
    outOfTime,
    // One commit wrote both.
    signIn: events.find(
      ({ type, applicationId, createdAt }) =>
        type === 'user.login' && applicationId === row.applicationId && createdAt.getTime() === row.usedAt?.getTime(),
    ),
  };
}
