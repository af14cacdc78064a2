import { newId, type Rows, selectRows, type Sql, sql } from '@latchkey/platform';
import { recordMailEventsSql } from '../mail-events.js';
import { FEEDBACK_ORDER } from './report.js';

const SUPPRESSED_FOR = sql`interval '24 h'`;
const COLUMNS = 'id text COLLATE "C", feedback mail_feedback, detail text, event_id text, suppression_id text';

export interface Verdict {
  /** The link request's. */
  id: string;
  feedback: Rows.MailFeedback;
  detail: string | null;
}

const rankOf = (feedback: Sql): Sql => sql`coalesce(array_position(${FEEDBACK_ORDER}::text[], ${feedback}::text), 0)`;

/** Its user has been deleted, and had so many rows that this one is still to be erased. */
const AWAITS_ERASURE = sql`EXISTS (
  SELECT FROM lock_outs o WHERE o.application_id = l.application_id AND o.reason = 'user_deleted' AND (
    o.user_id IN (l.user_id, l.moving_user_id) OR l.email = ANY (o.left_emails) AND l.created_at <= o.created_at) OFFSET 0)`;

/**
 * Stores feedback, with an event and a suppression for each mail that has newly bounced, and answers the ids that
 * changed. The caller has locked the links: erasure then either finds what this writes, or has left no address to write.
 */
export function recordFeedbackSql(verdicts: Verdict[]): Sql {
  const rows = verdicts.map((each) =>
    each.feedback === 'bounced' ? { ...each, event_id: newId('evt'), suppression_id: newId('sup') } : each,
  );
  return sql`
    WITH given AS (${selectRows(rows, COLUMNS)}),
    recorded AS (
      UPDATE link_requests l SET feedback = g.feedback, feedback_detail = g.detail, feedback_at = now() FROM given g
      WHERE l.id = g.id AND l.id = ANY (ARRAY(SELECT id FROM given)) AND l.email IS NOT NULL AND NOT ${AWAITS_ERASURE}
        AND ${rankOf(sql`g.feedback`)} > ${rankOf(sql`l.feedback`)}
      RETURNING g.*, l.application_id, l.email, l.user_id, l.moving_user_id),
    bounced AS (SELECT * FROM recorded WHERE feedback = 'bounced'),
    suppression AS (${suppressSql(sql`bounced`)}),
    ${recordMailEventsSql('magic_link.bounced', sql`detail`, sql`bounced`)}
    SELECT id, feedback FROM recorded`;
}

/** Sorted, so that two batches cannot deadlock. One that is prolonged keeps its place in the list. */
function suppressSql(bounced: Sql): Sql {
  return sql`
    INSERT INTO suppressions AS s (id, application_id, email, request_id, detail, expires_at)
    SELECT DISTINCT ON (email, application_id) suppression_id, application_id, email, id, detail, now() + ${SUPPRESSED_FOR}
    FROM ${bounced} ORDER BY email, application_id, id DESC
    ON CONFLICT (email, application_id) DO UPDATE
    SET request_id = excluded.request_id, detail = excluded.detail, expires_at = excluded.expires_at,
        created_at = CASE WHEN s.expires_at > now() THEN s.created_at ELSE excluded.created_at END`;
}

/**
 * Those of the addresses that a deleted user leaves, and those that a mail of theirs caused. It comes after their links
 * are erased, which waits for any feedback under way.
 */
export function eraseSuppressionsSql(
  { applicationId, userId, leftEmails, createdAt }: Rows.LockOut,
  limit: number,
): Sql {
  return sql`
    DELETE FROM suppressions WHERE id = ANY (ARRAY(
      SELECT id FROM suppressions
      WHERE email = ANY (${leftEmails}::text[]) AND application_id || '' = ${applicationId} AND created_at <= ${createdAt}
      UNION ALL
      SELECT s.id FROM suppressions s JOIN link_requests l ON l.id = s.request_id
      WHERE (l.user_id = ${userId} OR l.moving_user_id = ${userId}) AND l.feedback_at IS NOT NULL
      LIMIT ${limit}))`;
}
