import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { prepareDir } from './data-dir.js';
import { freePort } from './free-port.js';
import { liveProcess } from './live-process.js';
import { giveToServer, runTool } from './postgres-binaries.js';
import { type Cluster, openCluster } from './postgres-cluster.js';
import { readFileIfPresent, writePrivateFile } from './private-file.js';

/** Relative to the data directory. */
const CONFIG_FILE = '../postgres.conf';
const LOG_FILE = 'server.log';
const PID_FILE = 'postmaster.pid';

const START_RETRY_MS = 15_000;
const STOP_LIMIT_MS = 30_000;

/** The one message that a server answers before any login. */
const SSL_REQUEST = Buffer.from('0000000804d2162f', 'hex');

type StopMode = 'fast' | 'immediate';

interface Options {
  dir: string;
  port?: number;
  settings?: Record<string, string>;
}

interface Server {
  pid: number;
  port: number;
  ready: boolean;
}

export interface EmbeddedPostgres {
  /** Of the database `postgres`. */
  url: string;
  /** The postmaster's. */
  pid: number;
  stop(mode?: StopMode): Promise<void>;
}

/** The server outlives this process unless it is stopped; the next call on the same folder then adopts it. */
export async function startEmbeddedPostgres(options: Options): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(prepareDir(options.dir), options.settings?.fsync !== 'off');
  const { pid, port } = (await adoptServer(cluster, options)) ?? (await startServer(cluster, options));
  return {
    url: `postgresql://postgres:${cluster.password}@127.0.0.1:${port}/postgres`,
    pid,
    stop: (mode = 'fast') => stopServer(cluster, mode),
  };
}

async function adoptServer(cluster: Cluster, options: Options): Promise<Server | undefined> {
  const server = runningServer(cluster);
  if (!server?.ready) return undefined;
  const wanted = configText(options.port ?? server.port, options.settings);
  if (readFileIfPresent(join(cluster.data, CONFIG_FILE)) !== wanted) return undefined;
  return (await answers(server.port)) ? server : undefined;
}

/** A postmaster that was killed a moment ago still looks alive from outside. */
function answers(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ port, host: '127.0.0.1', timeout: 2000 }).end(SSL_REQUEST);
    for (const event of ['data', 'timeout', 'error']) socket.on(event, () => socket.destroy());
    socket.on('close', () => resolve(socket.bytesRead > 0));
  });
}

async function startServer(cluster: Cluster, options: Options): Promise<Server> {
  await stopServer(cluster, 'fast');
  const deadline = Date.now() + START_RETRY_MS;
  for (;;) {
    const port = options.port ?? (await freePort());
    const server = await launch(cluster, configText(port, options.settings));
    if (server) return server;

    const log = readFileIfPresent(join(cluster.data, LOG_FILE)) ?? '';
    const portTaken = log.includes('could not bind');
    if (portTaken && options.port) throw new Error(`The embedded PostgreSQL cannot listen: port ${port} is in use`);
    // The children of a killed postmaster hold its shared memory until they notice that it is gone.
    const mayPass = portTaken || log.includes('is still in use');
    if (!mayPass || Date.now() > deadline) throw startFailure(cluster, log);
    await sleep(200);
  }
}

async function launch(cluster: Cluster, config: string): Promise<Server | undefined> {
  const { binaries, data } = cluster;
  writePrivateFile(join(data, CONFIG_FILE), config);
  giveToServer(join(data, CONFIG_FILE));
  // No server runs here, but PostgreSQL would take a zombie, or a stranger with the old pid, for one.
  rmSync(join(data, PID_FILE), { force: true });
  rmSync(join(data, LOG_FILE), { force: true });
  const args = ['start', '--wait', '-D', data, '-l', LOG_FILE, '-o', `--config_file=${CONFIG_FILE}`];
  return runTool(binaries, 'pg_ctl', args, data).then(
    () => runningServer(cluster),
    () => undefined,
  );
}

async function stopServer(cluster: Cluster, mode: StopMode): Promise<void> {
  const server = runningServer(cluster);
  if (!server) return;
  // We do the waiting, since pg_ctl would wait on a zombie. It fails if the server has just gone, which is as good.
  const args = ['stop', '--no-wait', '-D', cluster.data, '-m', mode];
  await runTool(cluster.binaries, 'pg_ctl', args, cluster.data).catch(() => undefined);
  const deadline = Date.now() + STOP_LIMIT_MS;
  while (runningServer(cluster)) {
    if (Date.now() > deadline) throw new Error(`The embedded PostgreSQL (process ${server.pid}) did not stop`);
    await sleep(20);
  }
}

/** The pid file is believed only while that pid is a postmaster of this very cluster. */
function runningServer({ data }: Cluster): Server | undefined {
  const [pid, , , port, , , , status] = readFileIfPresent(join(data, PID_FILE))?.split('\n') ?? [];
  const owner = liveProcess(Number(pid));
  if (!owner || owner.command?.includes(`-D ${data} `) === false) return undefined;
  return { pid: Number(pid), port: Number(port), ready: status?.trim() === 'ready' };
}

function configText(port: number, settings: Options['settings']): string {
  const all = {
    include: 'cluster/postgresql.conf',
    timezone: 'UTC',
    ...settings,
    port: String(port),
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
  };
  return Object.entries(all)
    .map(([name, value]) => `${name} = '${value.replace(/['\\]/g, '$&$&')}'\n`)
    .join('');
}

function startFailure(cluster: Cluster, log: string): Error {
  const cause = /(?:FATAL|PANIC): +(.*)/.exec(log)?.[1] ?? (log.trim().split('\n').at(-1) || 'it gave no reason');
  return new Error(`The embedded PostgreSQL did not start: ${cause} (see ${join(cluster.data, LOG_FILE)})`);
}
