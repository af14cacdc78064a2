import { noSql, selectRows, type Sql, sql } from '@latchkey/platform';
import { lockedOutSql } from './locked-out.js';

export function liveSql(session: Sql = sql`sessions`): Sql {
  return sql`${session}.expires_at > now() AND NOT ${lockedOutSql(session, 'user_id')}`;
}

/** For this long the previous refresh token passes too: two tabs, or a retry after a lost response, get the same successor. */
export const REFRESH_GRACE_S = 60;

/**
 * Opens a session for each of `signIns` (application_id, user_id, session_id, session_seed, session_days and the device).
 * It dates from this statement, so that a lock-out earlier in the same commit does not count it among the older ones.
 */
export function openSessionsSql(signIns: Sql): Sql {
  return sql`
    INSERT INTO sessions (id, application_id, user_id, seed, client_ip, user_agent, created_at, refreshed_at, expires_at)
    SELECT session_id, application_id, user_id, session_seed, client_ip, user_agent,
           statement_timestamp(), statement_timestamp(), statement_timestamp() + session_days * interval '24 h'
    FROM ${signIns}
    RETURNING id, expires_at`;
}

/** To be narrowed to one id. */
export function liveSessionsSql(applicationId: string): Sql {
  return sql`SELECT * FROM sessions WHERE application_id = ${applicationId} AND ${liveSql()}`;
}

/** For a session of the hosted page, whose clients have refresh tokens of their own. It shows as `last_used_at`. */
export function touchSessionSql(id: string): Sql {
  return sql`UPDATE sessions SET refreshed_at = now() WHERE id = ${id}`;
}

/** The sessions with these ids, live or not, each with its user. OFFSET 0 keeps each lookup an index probe. */
export function sessionsWithUsersSql(ids: string[]): Sql {
  return sql`
    SELECT s.id AS "sessionId", s.application_id AS "applicationId", seed, expires_at AS "expiresAt",
           u.id, email, name, email_verified AS "emailVerified", u.created_at AS "createdAt", claims
    FROM unnest(${ids}::text[]) given(id),
      LATERAL (SELECT * FROM sessions WHERE id = given.id OFFSET 0) s,
      LATERAL (SELECT * FROM users WHERE id = s.user_id OFFSET 0) u`;
}

/**
 * Moves each session on from its refresh token number `counter`, and answers the ids of those whose token may still be
 * used. A repeat changes nothing. No session may be named twice. `held` is the row as it is once it is locked.
 */
export function advanceSessionsSql(sessions: { id: string; counter: number }[], ifLocked: 'wait' | 'skip'): Sql {
  const given = sessions.map(({ id, counter }) => ({ id, used: counter }));
  return sql`
    WITH given AS (${selectRows(given, 'id text COLLATE "C", used int')})
    UPDATE sessions SET counter = used + 1, refreshed_at = CASE WHEN counter = used THEN now() ELSE refreshed_at END
    FROM given WHERE sessions.id = given.id AND sessions.id = ANY (ARRAY(
      SELECT held.id FROM given, LATERAL (
        SELECT * FROM sessions WHERE id = given.id OFFSET 0 FOR UPDATE ${ifLocked === 'skip' ? sql`SKIP LOCKED` : noSql}) held
      WHERE ${liveSql(sql`held`)}
        AND (counter = used OR (counter - 1 = used AND refreshed_at > now() - ${REFRESH_GRACE_S}::int * interval '1 s'))))
    RETURNING sessions.id`;
}
