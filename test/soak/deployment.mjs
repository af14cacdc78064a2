import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { atEnd } from '../bench/cleanup.mjs';
import { REDIRECT_URL } from '../bench/latchkey.mjs';
import { POSTGRES_SETTINGS } from '../bench/postgres.mjs';
import { BASE_ENV, freePort, runCommand, startProcess, waitForPort } from '../bench/processes.mjs';

/** Mails on the wire at once, for each worker. It is the default. */
export const POOL_SIZE = 16;

const CLI = fileURLToPath(new URL('../../dist/apps/cli/src', import.meta.url));
const MAIN = join(CLI, 'main.js');
const RELAY = fileURLToPath(new URL('relay.mjs', import.meta.url));

/**
 * Two APIs, two workers, Redis, PostgreSQL and the relay. Each of `victims` has `begin` and `end` for its kind of fault.
 * The `survivors`, one API and one worker, are never killed, so that a leak has the whole run to show.
 */
export async function startDeployment({ logs, data, recordFile }) {
  const postgres = await startPostgres(data, logs);
  const redis = await startRedis(data, logs);
  const relay = await startRelay(recordFile, logs);
  const env = {
    DATABASE_URL: postgres.url,
    REDIS_URL: `redis://127.0.0.1:${redis.port}`,
    SMTP_URL: `smtp://127.0.0.1:${relay.port}`,
    SMTP_POOL_SIZE: String(POOL_SIZE),
    MASTER_KEY: randomBytes(32).toString('hex'),
    PUBLIC_URL: 'https://auth.example.com',
    MAIL_FROM: 'Soak <sign-in@example.com>',
    HOST: '127.0.0.1',
  };
  const application = await createApplication(env, logs);

  const start = (name, role, portSetting) =>
    startServer(name, logs, (port) => ({
      command: [process.execPath, MAIN, role],
      env: { ...env, [portSetting]: port },
    }));
  const apis = [await start('api-1', 'api', 'PORT'), await start('api-2', 'api', 'PORT')];
  const workers = [await start('worker-1', 'worker', 'OPS_PORT'), await start('worker-2', 'worker', 'OPS_PORT')];

  return {
    application,
    databaseUrl: postgres.url,
    apiPorts: apis.map(({ port }) => port),
    survivors: { API: apis[0].pid, worker: workers[0].pid },
    victims: { api: apis[1], worker: workers[1], redis, postgres, relay, throttle: relay.throttle },
  };
}

async function createApplication(env, cwd) {
  const cli = (...args) =>
    runCommand(`latchkey ${args[0]}`, [process.execPath, MAIN, ...args], { cwd, env: { ...BASE_ENV, ...env } });
  await cli('migrate');
  // Links outlive the run, so that a replay is refused for having been used and for nothing else.
  const settings = ['--redirect-uri', REDIRECT_URL, '--include-code', 'true', '--link-duration-minutes', '2880'];
  return JSON.parse(await cli('apps', 'create', '--name', 'Soak', ...settings, '--json'));
}

/** A process that comes back on the same port after `kill -9`. */
async function startServer(name, dir, describe) {
  const port = await freePort();
  const { command, onStart, ...options } = describe(String(port));
  let running;
  async function start() {
    running = startProcess(name, command, { dir, ...options });
    onStart?.(running.child);
    await waitForPort(name, port);
  }
  function kill() {
    running.child.kill('SIGKILL');
    return running.stop();
  }
  await start();
  return { port, pid: running.pid, begin: kill, end: start };
}

/** It comes back from a snapshot some seconds old: new jobs are gone, and finished ones are there again. */
function startRedis(data, logs) {
  return startServer('redis', logs, (port) => ({
    command: ['redis-server', '--bind', '127.0.0.1', '--port', port, '--dir', data, '--save', '10', '1'],
  }));
}

async function startRelay(recordFile, logs) {
  let child;
  const throttle = {
    refusals: 0,
    begin: ({ limit }) => child.send({ limit }),
    end: () => child.send({}),
  };
  const server = await startServer('relay', logs, (port) => ({
    command: [process.execPath, RELAY, port, recordFile],
    ipc: true,
    onStart: (started) => (child = started.on('message', () => throttle.refusals++)),
  }));
  return { ...server, throttle };
}

/** An immediate stop is a crash: every process quits where it is, and the next start replays the write-ahead log. */
async function startPostgres(dir, logs) {
  const { startEmbeddedPostgres } = await import(pathToFileURL(join(CLI, 'dev/embedded-postgres.js')));
  // PostgreSQL's own default, which keeps that replay to seconds.
  const options = { dir, port: await freePort(), settings: { ...POSTGRES_SETTINGS, max_wal_size: '1GB' } };
  let starting;
  const start = () => (starting = startEmbeddedPostgres(options));
  async function crash() {
    const server = await starting;
    if (!server) return;
    await server.stop('immediate');
    starting = undefined;
    // Each start begins a new log.
    appendFileSync(join(logs, 'postgres.log'), readFileSync(join(dir, 'cluster/server.log')));
  }
  atEnd(crash);
  return { url: (await start()).url, begin: crash, end: start };
}
