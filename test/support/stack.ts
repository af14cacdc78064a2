import { randomBytes } from 'node:crypto';
import { onCleanUp } from './clean-up.js';
import { createDatabase, type TestDatabase } from './database.js';
import { Caller, ok } from './http.js';
import { latchkey, type Settings, startService } from './processes.js';
import { describeWith } from './programs.js';
import { startRedis } from './redis.js';
import { type RelayOptions, startRelay } from './relay.js';
import { CALLBACK, TestApp } from './test-app.js';

export const PUBLIC_URL = 'https://auth.example.com';

export type Queue = 'postgresql' | 'redis';

interface StackOptions {
  apis?: number;
  workers?: number;
  queue?: Queue;
  settings?: Settings;
  relay?: RelayOptions;
  /** Migrated already. By default, a fresh one on the shared server. */
  database?: TestDatabase;
  /** The command of its API processes and workers. By default, this checkout's. */
  build?: string;
}

export type Stack = Awaited<ReturnType<typeof startStack>>;

/** A deployment as an operator would run it, of the built product. It is taken down after the test file, or by `cleanUp`. */
export async function startStack({ apis = 1, workers = 1, queue = 'postgresql', ...options }: StackOptions = {}) {
  const database = options.database ?? (await createDatabase());
  const relay = await startRelay(options.relay);
  onCleanUp(() => relay.stop());
  const redis = queue === 'redis' ? await startRedis() : undefined;
  const settings: Settings = {
    DATABASE_URL: database.url,
    REDIS_URL: redis?.url,
    MASTER_KEY: randomBytes(32).toString('hex'),
    ADMIN_TOKEN: randomBytes(32).toString('hex'),
    PUBLIC_URL,
    SMTP_URL: relay.url,
    MAIL_FROM: 'Latchkey <latchkey@example.com>',
    ...options.settings,
  };
  const start = (command: 'api' | 'worker', count: number) =>
    Promise.all(Array.from({ length: count }, () => startService(command, settings, options.build)));
  const [apiProcesses, workerProcesses] = await Promise.all([start('api', apis), start('worker', workers)]);
  const url = apiProcesses[0]?.url;
  const admin = new Caller(url, { authorization: `Bearer ${settings.ADMIN_TOKEN}` });

  return {
    database,
    relay,
    redis,
    settings,
    apis: apiProcesses,
    workers: workerProcesses,
    /** Of the first API process, like the callers below. */
    url,
    admin,
    anonymous: new Caller(url),
    /** Its throttles are off unless they are given. */
    async createApp(given: object = {}): Promise<TestApp> {
      const body = { name: 'Acme', redirect_uris: [CALLBACK], sends_per_address: 0, sends_per_ip: 0, ...given };
      return new TestApp(url, ok(await admin.post('/v1/applications', body)), relay);
    },
    cli: (args: string[], input?: string) => latchkey(args, settings, input),
    logs: () => [...apiProcesses, ...workerProcesses].map(({ output }) => output).join(''),
  };
}

export function describeOnBothQueues(title: string, define: (queue: Queue) => void): void {
  describe(`${title}, with the queue on PostgreSQL`, () => define('postgresql'));
  describeWith('redis-server')(`${title}, with the queue on Redis`, () => define('redis'));
}
