import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { postRequest, wrongAnswer } from './http-connection.mjs';
import { USER_AGENT } from './people.mjs';
import { BASE_ENV, freePort, runCommand, startProcess, waitForPort, waitUntil } from './processes.mjs';

export const REDIRECT_URL = 'https://app.example.com/signed-in';
const SENT = '{"data":{"success":true,"message":"Magic link sent"}}';

/**
 * One API and one worker with default settings, on a new database and a Redis of their own, unless `bench` has
 * `settings`, `withoutRedis` or `overHttps`.
 * `prepare(database, applicationId)` runs after the migrations and before the two start.
 */
export async function startLatchkey(bench, name, prepare) {
  const { dir, dist, profile, postgres, mailbox, settings, withoutRedis, overHttps } = bench;
  const database = await postgres.createDatabase(name);
  // Our own queries stay out of the tables' statistics.
  await database.client.query('SET track_counts = off');
  const redis = withoutRedis ? undefined : await startRedis(name, dir);
  const port = await freePort();
  const env = {
    DATABASE_URL: database.url,
    ...(redis && { REDIS_URL: redis.url }),
    MASTER_KEY: randomBytes(32).toString('hex'),
    PUBLIC_URL: `http://127.0.0.1:${port}`,
    ...(overHttps ? mailbox.httpsSettings : { SMTP_URL: `smtp://127.0.0.1:${mailbox.port}` }),
    MAIL_FROM: 'Bench <sign-in@example.com>',
    TRUSTED_PROXIES: '127.0.0.1',
    HOST: '127.0.0.1',
    PORT: String(port),
    ...settings,
  };

  const main = join(dist, 'apps/cli/src/main.js');
  const cli = (...args) =>
    runCommand(`latchkey ${args[0]}`, [process.execPath, main, ...args], { cwd: dir, env: { ...BASE_ENV, ...env } });
  await cli('migrate');
  const created = await cli('apps', 'create', '--name', 'Bench', '--redirect-uri', REDIRECT_URL, '--json');
  const application = JSON.parse(created);
  await prepare?.(database, application.id);

  const [api, worker] = ['api', 'worker'].map((role) => {
    const profiling = ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${name}-${role}.cpuprofile`];
    return startProcess(`${name}-${role}`, [process.execPath, ...(profile ? profiling : []), main, role], { dir, env });
  });
  await waitForPort(name, port);

  return {
    name,
    port,
    database,
    cli,
    applicationId: application.id,
    pids: { api: api.pid, worker: worker.pid, ...(redis && { redis: redis.pid }) },
    ...backendRequests(name, port, application),
    waitUntilRecorded: () => waitUntil('the worker to record its deliveries', () => outboxIsEmpty(database.client)),
    stop: () => Promise.all([api.stop(), worker.stop()]),
  };
}

async function startRedis(name, dir) {
  const port = await freePort();
  const flags = ['--bind', '127.0.0.1', '--port', String(port), '--dbfilename', `${name}.rdb`];
  const { pid } = startProcess(`${name}-redis`, ['redis-server', ...flags], { dir });
  await waitForPort('Redis', port);
  return { pid, url: `redis://127.0.0.1:${port}` };
}

async function outboxIsEmpty(client) {
  const { rows } = await client.query('SELECT min(due_at) AS due FROM link_requests');
  return rows[0].due === null;
}

/** As a backend would call it: with the end user's address and agent, so that all the throttles count. */
export function backendRequests(name, port, application) {
  const credentials = application
    ? `X-Application-Key: ${application.public_key}\r\nX-Application-Secret: ${application.secret_key}\r\n`
    : '';
  const headers = `Host: 127.0.0.1:${port}\r\n${credentials}`;
  const post = (connection, path, fields) => connection.request(postRequest(`/v1/auth/${path}`, headers, fields));
  return {
    async send(connection, { email, ip }) {
      const fields = { email, redirect_url: REDIRECT_URL, client_ip: ip, user_agent: USER_AGENT };
      const answer = await post(connection, 'magic-link/send', fields);
      if (answer.status !== 200 || answer.body !== SENT) throw wrongAnswer(`a send to ${name}`, answer);
    },

    /** Answers the refresh token. */
    async verify(connection, { email, ip }, token) {
      const answer = await post(connection, 'magic-link/verify', { token, client_ip: ip, user_agent: USER_AGENT });
      const grant = grantFor(email, answer);
      if (grant?.is_new_user !== true) throw wrongAnswer(`a verify at ${name}`, answer);
      return grant.tokens.refresh_token;
    },

    /** Answers the token's successor. */
    async refresh(connection, { email }, token) {
      const answer = await post(connection, 'sessions/refresh', { refresh_token: token });
      const successor = grantFor(email, answer)?.tokens.refresh_token;
      if (!successor || successor === token) throw wrongAnswer(`a refresh at ${name}`, answer);
      return successor;
    },
  };
}

function grantFor(email, { status, body }) {
  const data = status === 200 ? JSON.parse(body).data : undefined;
  const right =
    data?.user?.email === email &&
    data.tokens?.access_token?.startsWith('eyJ') &&
    data.tokens.refresh_token?.startsWith('zrt_');
  return right ? data : undefined;
}
