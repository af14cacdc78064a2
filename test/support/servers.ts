import { execFile } from 'node:child_process';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { selfSignedCertificate } from './certificates.js';
import { onCleanUp } from './clean-up.js';
import { TestDatabase } from './database.js';
import { Child } from './processes.js';
import { findProgram } from './programs.js';
import { startRedis } from './redis.js';
import { tempDir } from './temp-dir.js';

export const POSTGRES_15 = '/usr/lib/postgresql/15/bin/postgres';

/** PostgreSQL and PgBouncer refuse to run as root. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export function serverFolder(): string {
  const dir = tempDir();
  if (USER) chownSync(dir, USER.uid, USER.gid);
  return dir;
}

/** A file that a server started here may read, and that is private enough for a key. */
export function serverFile(content: string): string {
  const path = join(serverFolder(), 'file');
  writeFileSync(path, content, { mode: 0o600 });
  if (USER) chownSync(path, USER.uid, USER.gid);
  return path;
}

/** Debian's own server, empty. */
export async function startPostgres15(settings: Record<string, string> = {}): Promise<TestDatabase> {
  const dir = serverFolder();
  const options = { ...USER, cwd: dir, env: { LC_ALL: 'C' } };
  const init = ['-D', dir, '-U', 'postgres', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  await promisify(execFile)(join(POSTGRES_15, '../initdb'), init, options);
  const port = await freePort();
  const all = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync: 'off', ...settings };
  const flags = Object.entries(all).map(([name, value]) => `--${name}=${value}`);
  const server = new Child(POSTGRES_15, ['-D', dir, ...flags], options);
  onCleanUp(() => server.stop('SIGQUIT'));
  await server.waitFor(/ready to accept connections/);
  return new TestDatabase(`postgresql://postgres@127.0.0.1:${port}/postgres`);
}

/** In transaction mode, handing each transaction the next of its server connections. `admin` takes its commands. */
export async function startPgBouncer(database: TestDatabase, extra = '') {
  const [dir, port, target] = [serverFolder(), await freePort(), new URL(database.url)];
  writeFileSync(join(dir, 'users'), `"${target.username}" "${target.password}"\n`);
  const settings = `[databases]
* = host=127.0.0.1 port=${target.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
admin_users = ${target.username}
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
${extra}
`;
  writeFileSync(join(dir, 'pgbouncer.ini'), settings);
  const child = new Child(findProgram('pgbouncer'), ['pgbouncer.ini'], { ...USER, cwd: dir });
  await child.waitFor(/process up/);
  const { href } = Object.assign(target, { port: String(port) });
  return { url: href, admin: new TestDatabase(Object.assign(target, { pathname: 'pgbouncer' }).href) };
}

/** `url` takes TLS and a password; `plain` is the same server's other port, for the test's own commands. */
export async function startGuardedRedis(password: string, extra: string[] = []) {
  const [dir, port, { key, cert }] = [serverFolder(), await freePort(), await selfSignedCertificate()];
  const [keyFile, caFile] = [join(dir, 'key.pem'), join(dir, 'cert.pem')];
  writeFileSync(keyFile, key);
  writeFileSync(caFile, cert);
  const tls = ['--tls-port', String(port), '--tls-cert-file', caFile, '--tls-key-file', keyFile];
  const plain = await startRedis(undefined, [...tls, '--tls-auth-clients', 'no', '--requirepass', password, ...extra]);
  const login = `:${encodeURIComponent(password)}@`;
  plain.url = `redis://${login}127.0.0.1:${plain.port}`;
  return { url: `rediss://${login}localhost:${port}`, caFile, plain };
}
