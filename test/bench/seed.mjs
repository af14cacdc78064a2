// Rows written straight into Latchkey's tables, shaped like its own.
import { REDIRECT_URL } from './latchkey.mjs';
import { USER_AGENT } from './people.mjs';
import { connect } from './postgres.mjs';

/** Ids sort by age, and these before any that Latchkey makes. */
const id = (prefix) => `'${prefix}_' || lpad(n::text, 12, '0') || left(md5(n::text), 14)`;
const EMAIL = `left(md5(n::text), 20) || '@example.com'`;
const SEED = `md5('seed' || n) || left(md5(n::text), 16)`;
const TOKEN_HASH = `lpad((n / 10000)::text, 6, '0') || left(encode(sha256(int4send(n)), 'base64'), 43)`;
const DEVICE = `'198.18.0.1', '${USER_AGENT}'`;
/** Spread over the last hour, so that none is old enough to be deleted. */
const HISTORY = `generate_series(1, $2::int) n, LATERAL (SELECT now() - interval '1 hour' * (1 - n::float8 / $2) AS at) t`;

const INSERTS = {
  link_requests: `
    (id, application_id, email, seed, token_hash, redirect_url, via_confirm, has_code, client_ip, user_agent,
     status, delivery, attempts, created_at, sent_at, used_at, expires_at)
    SELECT ${id('mlr')}, $1, ${EMAIL}, ${SEED}, ${TOKEN_HASH}, '${REDIRECT_URL}',
           false, false, ${DEVICE}, 'used', 'sent', 1, at, at, at, at + interval '15 minutes'`,
  users: `
    (id, application_id, email, email_verified, created_at, last_login_at)
    SELECT ${id('usr')}, $1, ${EMAIL}, true, at, at`,
  sessions: `
    (id, application_id, user_id, seed, client_ip, user_agent, created_at, refreshed_at, expires_at)
    SELECT ${id('ses')}, $1, ${id('usr')}, ${SEED}, ${DEVICE}, at, at, at + interval '30 days'`,
};

/** `count` users, each with a used link and a live session. */
export async function seedHistory({ url }, applicationId, count) {
  await Promise.all(
    Object.entries(INSERTS).map(async ([table, insert]) => {
      const client = await connect(url);
      // Skips the foreign key's check, so that the tables can fill side by side.
      await client.query('SET session_replication_role = replica');
      await client.query(`INSERT INTO ${table} ${insert} FROM ${HISTORY}`, [applicationId, count]);
      // Reported now, or autovacuum would later take the rows for new and go over them again.
      await client.query('SELECT pg_stat_force_next_flush()');
      await client.query(`VACUUM (ANALYZE) ${table}`);
    }),
  );
}

/** Had the worker deleted the history, a small table would have been measured as a large one. */
export async function assertHistoryKept(client, count) {
  for (const table of Object.keys(INSERTS)) {
    const { rows } = await client.query(`SELECT count(*)::int AS kept FROM ${table} WHERE substr(id, 5, 3) = '000'`);
    if (rows[0].kept !== count) throw new Error(`Of ${count} rows seeded in ${table}, ${rows[0].kept} are left`);
  }
}

export async function seedUsers(client, applicationId, emails) {
  await client.query(
    `INSERT INTO users (id, application_id, email, email_verified)
     SELECT 'usr_' || left(md5(email), 26), $1, email, true FROM unnest($2::text[]) email`,
    [applicationId, emails],
  );
}
