import { randomBytes } from 'node:crypto';
import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import {
  evictionWarning,
  infoField,
  messageOf,
  openRedis,
  redisConnection,
  settlesWithin,
  UNKNOWN_CA,
  withoutArguments,
} from '@latchkey/platform';
import type { Verdict } from './verdict.js';

const PATIENCE_MS = 5000;
/** Among the mail queue's keys, so that an ACL which allows only those allows the probe too. */
const PREFIX = 'bull:mail';
const JOB_ID = 'probe';

const CLUSTER = 'it is in cluster mode, which the queue does not support: use a Redis that is not, or unset REDIS_URL';
const REPLICA = 'it is a read-only replica: point REDIS_URL at the primary';

/** By the cause that they follow. */
const CURES: [RegExp, string][] = [
  [UNKNOWN_CA, 'set NODE_EXTRA_CA_CERTS to a file holding its CA'],
  [/CROSSSLOT|CLUSTERDOWN|^MOVED|cluster mode/, CLUSTER],
  [/READONLY|MASTERDOWN/, REPLICA],
  [
    /NOPERM|unknown (Redis )?command|can't (run|access)|ACL failure/i,
    'the queue needs what it refused: allow that in its ACL, or undo its rename-command',
  ],
  [/OOM/, 'it is full: raise its maxmemory'],
];

export async function checkRedis(url: string): Promise<Verdict> {
  const patience = { connectTimeout: PATIENCE_MS, commandTimeout: PATIENCE_MS };
  const redis = openRedis(url, { lazyConnect: true, retryStrategy: () => null, ...patience });
  // `connect` itself says only that the connection closed.
  let firstError: unknown;
  redis.on('error', (error) => (firstError ??= error));
  try {
    await redis.connect();
    const info = await redis.info().catch(() => '');
    if (infoField(info, 'cluster_enabled') === '1') throw new Error('cluster mode is on');
    await passJob(url, redis);
    if (!info)
      return { warn: 'A job passed, but Redis refuses INFO: see to it that its maxmemory-policy is noeviction' };
    const warn = evictionWarning(info);
    return warn ? { warn } : { ok: `Redis ${infoField(info, 'redis_version')}, maxmemory-policy noeviction` };
  } catch (error) {
    const problem = describe(firstError ?? error);
    const cure =
      CURES.find(([pattern]) => pattern.test(problem))?.[1] ??
      'check that it is running, and REDIS_URL (rediss:// is for TLS)';
    throw new Error(`Cannot use Redis (${problem}): ${cure}`, { cause: error });
  } finally {
    redis.disconnect();
  }
}

/** Takes the way of a mail's job, through a queue that no worker watches. Nothing less meets every command on it. */
async function passJob(url: string, redis: Redis): Promise<void> {
  const name = `doctor-${randomBytes(6).toString('hex')}`;
  const options = { connection: redisConnection(url, 'consumer'), prefix: PREFIX };
  const queue = new Queue(name, { ...options, skipMetasUpdate: true });
  const worker = new Worker(name, () => Promise.resolve(), options);
  const passed = new Promise((resolve, reject) => {
    queue.on('error', reject);
    worker.on('error', reject).on('completed', resolve);
    // Only once the worker has found nothing, so that it has to be woken.
    worker.once('drained', () => {
      queue.add(name, {}, { jobId: JOB_ID, priority: 1, removeOnComplete: true }).catch(reject);
    });
  });
  try {
    if (!(await settlesWithin(2 * PATIENCE_MS, passed))) throw new Error('a job did not pass through it in time');
    await passed;
  } finally {
    await settlesWithin(2000, Promise.all([worker.close(true), queue.close()]));
    // By name, since a script that is refused half-way leaves keys that BullMQ does not know of.
    const keys = [...Object.values(queue.keys), queue.toKey(JOB_ID), queue.toKey(`${JOB_ID}:lock`)];
    await Promise.allSettled([redis.del(keys), redis.unlink(keys)]);
  }
}

/** When Redis refuses a command inside a script it may give only the line, so the name is looked up there. */
function describe(error: unknown): string {
  const message = withoutArguments(messageOf(error));
  const script = (error as { command?: { args?: unknown[] } }).command?.args?.[0];
  const line = Number(/@user_script: ?(\d+)/.exec(message)?.[1]);
  const command = /call\(\s*["'](\w+)/.exec(String(script).split('\n')[line - 1] ?? '')?.[1];
  return message.replace(/ script: \w+, on @user_script.*/, '') + (command ? `, at ${command.toUpperCase()}` : '');
}
