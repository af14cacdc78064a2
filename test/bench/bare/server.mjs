// Latchkey's three routes with none of its promises: no credentials, limits, events or retries. Each request is one
// prepared statement, and so one commit and one round trip.
import { createHash, generateKeyPairSync, randomBytes, randomUUID, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';
import nodemailer from 'nodemailer';
import pg from 'pg';
import { signInMail } from '../peer/sign-in-mail.mjs';

const { DATABASE_URL, PORT, SMTP_PORT } = process.env;
const ACCESS_S = 3600;

const STATEMENTS = {
  send: `INSERT INTO links VALUES ($1, $2, now() + interval '15 min')`,
  verify: `
    WITH link AS (DELETE FROM links WHERE token_hash = $1 AND expires_at > now() RETURNING email),
    person AS (
      INSERT INTO users (email) SELECT email FROM link
      ON CONFLICT (email) DO UPDATE SET last_login_at = now() RETURNING id, email, xmax = 0 AS is_new),
    session AS (
      INSERT INTO sessions (user_id, refresh_hash, client_ip, user_agent, expires_at)
      SELECT id, $2, $3, $4, now() + interval '30 days' FROM person RETURNING id)
    SELECT person.*, session.id AS session_id FROM person, session`,
  refresh: `
    UPDATE sessions s SET refresh_hash = $3, refreshed_at = now() FROM users u
    WHERE s.id = $1 AND refresh_hash = $2 AND expires_at > now() AND u.id = s.user_id
    RETURNING u.id, u.email, s.id AS session_id`,
};

const pool = new pg.Pool({ connectionString: DATABASE_URL, max: 20, idleTimeoutMillis: 0 });
const transport = nodemailer.createTransport({
  host: '127.0.0.1',
  port: Number(SMTP_PORT),
  pool: true,
  maxConnections: 32,
  maxMessages: Infinity,
});
const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });

const run = async (name, ...values) => (await pool.query({ name, text: STATEMENTS[name], values })).rows[0];
const newSecret = () => randomBytes(24).toString('hex');
const hash = (secret) => createHash('sha256').update(secret).digest();
const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');

function grant({ id, email, session_id }, secret) {
  const iat = Math.floor(Date.now() / 1000);
  const claims = { iss: 'bare', sub: id, sid: session_id, email, iat, exp: iat + ACCESS_S, jti: randomUUID() };
  const signed = `${encode({ alg: 'ES256', typ: 'JWT' })}.${encode(claims)}`;
  const signature = sign('sha256', Buffer.from(signed), { key: privateKey, dsaEncoding: 'ieee-p1363' });
  const tokens = {
    access_token: `${signed}.${signature.toString('base64url')}`,
    refresh_token: `zrt_${session_id}_${secret}`,
    expires_in: ACCESS_S,
    token_type: 'Bearer',
  };
  return { user: { id, email }, tokens };
}

const app = Fastify();
const needs = (...required) => ({ schema: { body: { type: 'object', required } } });
const refuse = (reply) => reply.code(401).send({ error: 'invalid_token' });

app.post('/v1/auth/magic-link/send', needs('email', 'redirect_url'), async ({ body }) => {
  const token = newSecret();
  await run('send', hash(token), body.email);
  // Not awaited: a failure is an unhandled rejection, which ends this process and so the run.
  void transport.sendMail(signInMail(body.email, `${body.redirect_url}?token=${token}`));
  return { data: { success: true, message: 'Magic link sent' } };
});

app.post('/v1/auth/magic-link/verify', needs('token'), async ({ body }, reply) => {
  const secret = newSecret();
  const row = await run('verify', hash(body.token), hash(secret), body.client_ip, body.user_agent);
  return row ? { data: { ...grant(row, secret), is_new_user: row.is_new } } : refuse(reply);
});

app.post('/v1/auth/sessions/refresh', needs('refresh_token'), async ({ body }, reply) => {
  const [, id, given] = body.refresh_token.split('_');
  const secret = newSecret();
  const row = await run('refresh', id, hash(given), hash(secret));
  return row ? { data: grant(row, secret) } : refuse(reply);
});

await pool.query(readFileSync(new URL('schema.sql', import.meta.url), 'utf8'));
await app.listen({ port: Number(PORT), host: '127.0.0.1' });
