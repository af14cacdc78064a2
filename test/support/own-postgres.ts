import { readdirSync, readFileSync } from 'node:fs';
import { startEmbeddedPostgres } from '../../apps/cli/src/dev/embedded-postgres.js';
import { onCleanUp } from './clean-up.js';
import { TestDatabase } from './database.js';
import { eventually } from './eventually.js';
import { latchkey } from './processes.js';
import { tempDir } from './temp-dir.js';

export type OwnPostgres = Awaited<ReturnType<typeof startOwnPostgres>>;

/** A durable, migrated server that a test may crash and freeze. Linux only: it finds the server's children in /proc. */
export async function startOwnPostgres() {
  const options = { dir: tempDir(), settings: { max_prepared_transactions: '1' } };
  let server = await startEmbeddedPostgres(options);
  let frozen: number[] = [];
  const thaw = () => frozen.splice(0).forEach((pid) => signal(pid, 'SIGCONT'));
  onCleanUp(async () => {
    thaw();
    await server.stop('immediate');
  });
  const { code, stderr } = await latchkey(['migrate'], { DATABASE_URL: server.url });
  if (code !== 0) throw new Error(stderr);

  const freeze = () => {
    // The postmaster first, so that it starts no child that we would miss.
    signal(server.pid, 'SIGSTOP');
    frozen = [server.pid, ...childrenOf(server.pid)];
    frozen.forEach((pid) => signal(pid, 'SIGSTOP'));
  };
  const database = new TestDatabase(server.url);
  return {
    database,
    /** For open sessions too: a new one has the setting only once they have all been signalled. */
    async setReadOnly(value: 'on' | 'off') {
      await database.query(`ALTER SYSTEM SET default_transaction_read_only = ${value}`);
      await database.query('SELECT pg_reload_conf()');
      await eventually(
        async () => (await database.query('SHOW transaction_read_only'))[0].transaction_read_only === value,
      );
    },
    freeze,
    /** `kill -9` of every process at one moment: none gets to say goodbye. */
    crash() {
      freeze();
      frozen.splice(0).forEach((pid) => signal(pid, 'SIGKILL'));
    },
    stop: (mode: 'fast' | 'immediate') => server.stop(mode),
    /** Ends a freeze, a crash or a stop. */
    async restore() {
      if (frozen.length > 0) thaw();
      else server = await startEmbeddedPostgres({ ...options, port: Number(new URL(server.url).port) });
    },
  };
}

function childrenOf(parent: number): number[] {
  const isChild = (pid: string) => {
    try {
      return readFileSync(`/proc/${pid}/status`, 'utf8').includes(`\nPPid:\t${parent}\n`);
    } catch {
      return false;
    }
  };
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && isChild(name))
    .map(Number);
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
