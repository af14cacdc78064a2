// The size part's rows, skewed as a planner likes least.
import { USER_AGENT } from '../people.mjs';
import { progress } from '../report.mjs';

export const APPLICATIONS = 100;
/** Rows are spread over this many days before the seeding. */
export const DAYS = 20;
/** Users 1 to 3 have their piles throughout. This one's is in the second tenth of the time, so long ago. */
export const DORMANT = 4;
/** The tiny application's only user. */
export const TINY = 5;
/** One of the huge application's, with ten rows or so of each kind. */
export const ORDINARY = 11;

export const DESCRIPTION =
  `Of ${APPLICATIONS} applications one has nine rows in ten, and one has a single user. There is a user and a session for ` +
  'every ten requests, and a webhook delivery for every five. Four people have a hundredth of the requests, events and ' +
  'sessions each, one of them only long ago. Two events in a hundred are failed mails, and one in 100,000 is a deletion. ' +
  'For every hundred requests there is a throttle, a suppression and a mail that waits.';

/** Ids sort by age, and these before any that Latchkey makes. */
export const idOf = (prefix, n) => `${prefix}_${String(n).padStart(26, '0')}`;
const id = (prefix, n = 'n') => `'${prefix}_' || lpad((${n})::text, 26, '0')`;
/** Scattered over an index, as real addresses are. */
export const emailOf = (user) => `${((user * 2654435761) % 2 ** 32).toString(16)}.${user}@example.com`;
const email = (user) => `to_hex(${user} * 2654435761 % 4294967296) || '.' || ${user} || '@example.com'`;

const SEED = `'${'s'.repeat(43)}'`;
const DEVICE = `'198.18.0.1', '${USER_AGENT}'`;
const json = (fields) => `('{"user_id": "' || ${id('usr', 'u')} || '"${fields}}')::jsonb`;

/** `count` rows, each with its number `n`, its time `at`, its user's number `u` and that user's application `app`. */
function series(count, users, { applications }, user = anyUser(count, users)) {
  const ids = `'{${applications.map((each) => each.id)}}'::text[]`;
  return `(
    SELECT *, (${ids})[CASE WHEN u = ${TINY} THEN 2 WHEN u % 10 = 0 THEN 3 + u / 10 % ${APPLICATIONS - 2} ELSE 1 END] AS app
    FROM (SELECT n, now() - interval '24 h' * (${DAYS} - ${DAYS} * n::float8 / ${count}) AS at, ${user} AS u
          FROM (SELECT generate_series(1, ${count}::int8) AS n) numbers OFFSET 0) rows OFFSET 0) rows`;
}

function anyUser(count, users) {
  return `CASE WHEN n % 101 BETWEEN 1 AND 3 THEN n % 101
               WHEN n % 11 = 0 AND n BETWEEN ${count / 10} AND ${count / 5} THEN ${DORMANT}
               WHEN n BETWEEN ${count / 4} AND ${count / 4 + 20} THEN ${TINY}
               ELSE 6 + abs(hashint8(n)::int8) % ${users - 5} END`;
}

function inserts(rows, install) {
  const users = Math.ceil(rows / 10);
  return {
    users: `(id, application_id, email, email_verified, created_at, last_login_at)
      SELECT ${id('usr')}, app, ${email('n')}, true, at, at FROM ${series(users, users, install, 'n')}`,
    sessions: `(id, application_id, user_id, seed, client_ip, user_agent, created_at, refreshed_at, expires_at)
      SELECT ${id('ses')}, app, ${id('usr', 'u')}, ${SEED}, ${DEVICE}, at, at, at + interval '90 days'
      FROM ${series(users, users, install)}`,
    link_requests: `(id, application_id, email, seed, token_hash, redirect_url, via_confirm, has_code, client_ip,
        user_agent, status, delivery, attempts, created_at, sent_at, used_at, expires_at)
      SELECT ${id('mlr')}, app, ${email('u')}, ${SEED}, lpad(n::text, 49, '0'), 'https://app.example.com/signed-in', false,
             false, ${DEVICE}, CASE WHEN n % 5 = 0 THEN 'pending'::link_status ELSE 'used' END,
             CASE WHEN n % 50 = 0 THEN 'failed'::mail_delivery ELSE 'sent' END, 1, at, at,
             CASE WHEN n % 5 > 0 THEN at END, at + interval '15 minutes'
      FROM ${series(rows, users, install)}`,
    events: `(id, application_id, type, user_id, data, created_at)
      SELECT ${id('evt')}, app,
             CASE WHEN n % 100000 = 7 THEN 'user.deleted' WHEN n % 50 = 0 THEN 'magic_link.failed'
                  WHEN n % 100 = 1 THEN 'user.updated' WHEN n % 10 = 2 THEN 'user.logout' ELSE 'user.login' END,
             CASE WHEN n % 50 > 0 THEN ${id('usr', 'u')} END,
             CASE WHEN n % 50 = 0
                  THEN jsonb_build_object('request_id', ${id('mlr')}, 'email', ${email('u')}, 'error', '550 No such user')
                  WHEN n % 1000 = 1 THEN ${json(`, "previous_email": "former.' || n || '@example.com"`)}
                  WHEN n % 10 = 2 THEN ${json('')}
                  ELSE ${json(`, "email": "' || ${email('u')} || '", "client_ip": "198.18.0.1", "user_agent": "${USER_AGENT}"`)} END, at
      FROM ${series(rows, users, install)}`,
    webhook_deliveries: `(id, application_id, webhook_id, event_id, status, attempts, response_status, created_at, delivered_at)
      SELECT ${id('whd')}, '${install.applications[0].id}', '${install.webhookId}', ${id('evt', '5 * n')}, 'delivered', 1, 200, at, at
      FROM ${series(Math.floor(rows / 5), users, install, '1')}`,
  };
}

const CONSTRAINTS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop, contype = 'f' AS foreign,
         format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE conrelid = ANY ($1::regclass[]) AND contype IN ('p', 'f') ORDER BY contype`;
const INDEXES = `
  SELECT 'DROP INDEX ' || indexrelid::regclass AS drop, pg_get_indexdef(indexrelid) AS add
  FROM pg_index WHERE indrelid = ANY ($1::regclass[]) AND NOT indisprimary`;

/** Fills the tables of 0.1.0. Indexes and keys are taken off and put back, which is several times faster than keeping them. */
export async function seedRows(client, rows, install) {
  const tables = inserts(rows, install);
  const keys = [];
  for (const query of [CONSTRAINTS, INDEXES]) keys.push(...(await client.query(query, [Object.keys(tables)])).rows);
  for (const { drop } of keys) await client.query(drop);
  for (const [table, insert] of Object.entries(tables)) {
    progress(`size: filling ${table}`);
    // A table that is emptied in the same transaction is filled without WAL.
    await client.query(`TRUNCATE ${table}; INSERT INTO ${table} ${insert}`);
    await client.query('SELECT pg_stat_force_next_flush()');
    await client.query(`VACUUM (FREEZE, ANALYZE) ${table}`);
  }
  progress('size: building indexes');
  for (const { add, foreign } of keys.reverse()) await client.query(foreign ? `${add} NOT VALID` : add);
}

/** What 0.1.0 has no table for, and a pile of waiting mail that is not due for a year. */
export async function seedNewerRows(client, install) {
  if ((await client.query('SELECT FROM suppressions LIMIT 1')).rowCount > 0) return;
  progress('size: filling the newer tables');
  const rows = series(Math.ceil(install.rows / 100), Math.ceil(install.rows / 10), install);
  const later = `now() + interval '1 year'`;
  await client.query(`
    INSERT INTO throttles (id, application_id, email, kind, limit_name, limit_max, counter_key, count, client_ips,
      created_at, last_at, expires_at)
    SELECT ${id('thr')}, app, CASE WHEN n % 20 > 0 THEN ${email('u')} END, 'sign_in', 'address', 5, n::text, 1,
           '{198.18.0.1}', at, at, at + interval '15 minutes' FROM ${rows};
    INSERT INTO suppressions (id, application_id, email, request_id, created_at, expires_at)
    SELECT ${id('sup')}, app, 'gone.' || n || '@example.com', ${id('mlr')}, at, ${later} FROM ${rows};
    INSERT INTO link_requests (id, application_id, email, seed, token_hash, redirect_url, via_confirm, has_code, delivery,
      due_at, expires_at)
    SELECT ${id('mlr', `n + ${install.rows}`)}, app, 'waits.' || n || '@example.com', ${SEED}, 'waits' || n, '', false,
           false, 'queued', ${later}, ${later} FROM ${rows};
    ANALYZE throttles, suppressions`);
}
