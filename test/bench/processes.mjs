import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { abort, atEnd } from './cleanup.mjs';

const STOP_LIMIT_MS = 20_000;

/** Nothing else is inherited, so no setting of the caller's shell changes what is measured. */
export const BASE_ENV = { PATH: process.env.PATH, NODE_ENV: 'production' };

/** Starts a process that must live until it is stopped. Its output goes to a file, which costs the driver nothing. */
export function startProcess(name, [command, ...args], { dir, env, ipc = false }) {
  const logFile = join(dir, `${name}.log`);
  const log = openSync(logFile, 'a');
  const stdio = ['ignore', log, log, ...(ipc ? ['ipc'] : [])];
  const child = spawn(command, args, { cwd: dir, env: { ...BASE_ENV, ...env }, stdio });
  closeSync(log);

  let stopping = false;
  const ended = new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (status, signal) => resolve(signal ?? `status ${status}`));
  });
  const lastWords = () => readFileSync(logFile, 'utf8').trimEnd().split('\n').slice(-10).join('\n');
  void ended.then((how) => stopping || abort(`${name} ended early (${how})\n${lastWords()}`));

  async function stop() {
    stopping = true;
    child.kill('SIGTERM');
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
    await ended;
    clearTimeout(timer);
  }
  atEnd(stop);
  return { child, pid: child.pid, stop };
}

/** Runs a command to its end and answers its standard output. */
export async function runCommand(name, [command, ...args], options) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const said = { stdout: '', stderr: '' };
  for (const stream of Object.keys(said)) child[stream].on('data', (chunk) => (said[stream] += chunk));
  const closed = once(child, 'close').then(
    ([status]) => status,
    (error) => (said.stderr = error.message),
  );
  atEnd(() => child.kill() && closed);
  if ((await closed) !== 0) throw new Error(`${name} failed: ${said.stderr.trim()}`);
  return said.stdout;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function waitUntil(what, condition, limitMs = 60_000) {
  const deadline = performance.now() + limitMs;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await sleep(25);
  }
}

export function waitForPort(name, port) {
  return waitUntil(`${name} to listen`, async () => {
    const socket = connect(port, '127.0.0.1');
    const open = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
    return open;
  });
}
