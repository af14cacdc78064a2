import { isIP } from 'node:net';
import { type ConnectionOptions, createIORedisClient, RedisConnection, setDefaultBackendFactory } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { log } from '../observability/log.js';

// A producer must fail at once while Redis is down or frozen: the row is safe in PostgreSQL.
const FAIL_FAST = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  commandTimeout: 2000,
  socketTimeout: 5000,
};

// A consumer waits for Redis, but not on a connection that a failover has left silent. It blocks for 5 s at a time.
const PATIENT = { socketTimeout: 15_000 };

const RECOVERING = {
  retryStrategy: (tries: number): number => Math.min(tries * 1000, 2000),
  // After a refusal, the name may by now lead to a better server, as it does after a failover. The pause before
  // reconnecting also paces BullMQ's worker, which would ask again at once. ioredis itself deals with NOSCRIPT.
  reconnectOnError: ({ message }: Error): boolean => !message.startsWith('NOSCRIPT'),
  // BullMQ asks for the version once, and if that fails it fails every later command without asking Redis again.
  skipVersionCheck: true,
};

/** Makes Redis the backend, for the whole process, and says how to reach it. */
export function redisConnection(url: string, role: 'producer' | 'consumer'): ConnectionOptions {
  setDefaultBackendFactory();
  RedisConnection.clientFactory = ({ url: given = url, ...options }): ReturnType<typeof createIORedisClient> =>
    createIORedisClient(openRedis(given, options));
  return { url, ...RECOVERING, ...(role === 'producer' ? FAIL_FAST : PATIENT) };
}

/** Every connection to Redis is made here. */
export function openRedis(url: string, options: RedisOptions): Redis {
  const { protocol, hostname } = new URL(url.replace('@/', '@localhost/'));
  // A front that serves many names needs to be told which, and ioredis does not tell it. An address is not a name.
  const servername = hostname.startsWith('[') || isIP(hostname) ? undefined : hostname;
  const tls = protocol === 'rediss:' ? { servername } : undefined;
  // The ready check is an INFO, which some hosts refuse and the queue can do without.
  const redis = new Redis(url, { ...options, tls, enableReadyCheck: false } as RedisOptions & {
    replyMapping?: 'legacy';
  });
  // Redis quotes the arguments of a command that it does not know, and those of AUTH are the password.
  return redis.on('error', (error: Error) => (error.message = withoutArguments(error.message)));
}

export function withoutArguments(refusal: string): string {
  return refusal.replace(/, with args beginning with.*/s, '');
}

/** One field of an answer to INFO. */
export function infoField(info: string, name: string): string | undefined {
  return new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
}

export function evictionWarning(info: string): string | undefined {
  const policy = infoField(info, 'maxmemory_policy') ?? 'noeviction';
  if (policy === 'noeviction') return undefined;
  return `Redis's maxmemory-policy is ${policy}, so it may drop jobs and delay mail: set it to noeviction`;
}

/** Asks once, whenever Redis first answers, on a connection of its own: a refusal would end one of the queue's. */
export function warnOfEviction(url: string): void {
  const redis = openRedis(url, { retryStrategy: RECOVERING.retryStrategy, ...PATIENT });
  const ask = async (): Promise<void> => {
    const warning = evictionWarning(await redis.info().catch(() => ''));
    if (warning) log.warn(warning);
    redis.disconnect();
  };
  redis.once('ready', () => void ask());
}
