import { Redis } from 'ioredis';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { Child } from './processes.js';

export type TestRedis = Child & { port: number; url: string };

/** Keeps nothing on disk, so one that is started again on the same port comes back empty. */
export async function startRedis(port?: number, extra: string[] = []): Promise<TestRedis> {
  port ??= await freePort();
  const child = new Child('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...extra]);
  await child.waitFor(/Ready to accept connections/);
  return Object.assign(child, { port, url: `redis://127.0.0.1:${port}` });
}

export async function withRedis<T>({ url }: TestRedis, work: (client: Redis) => Promise<T>): Promise<T> {
  const client = new Redis(url, { enableReadyCheck: false });
  return work(client).finally(() => client.disconnect());
}
