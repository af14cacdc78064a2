import { Redis } from 'ioredis';
import { SealedSecrets } from '@latchkey/applications';
import {
  assertQueueConnectionIsDirect,
  assertSchemaIsCurrent,
  type Config,
  type DatabaseConfig,
  messageOf,
  withClient,
} from '@latchkey/platform';
import { withServices } from '../command-context.js';
import type { Verdict } from './verdict.js';

export function checkDatabase({ databaseUrl }: DatabaseConfig): Promise<Verdict> {
  return withClient('DATABASE_URL', databaseUrl, async (client) => {
    const { rows } = await client.query<{ name: string; setting: string }>('SELECT name, setting FROM pg_settings');
    const setting = (wanted: string): string | undefined => rows.find(({ name }) => name === wanted)?.setting;
    if (setting('server_encoding') !== 'UTF8')
      throw new Error("The database is not in UTF-8: create it with ENCODING 'UTF8'");
    if (setting('transaction_read_only') === 'on')
      throw new Error('The database is read-only: point DATABASE_URL at the primary');
    const unsafe = ['fsync', 'synchronous_commit'].find((name) => setting(name) === 'off');
    if (unsafe)
      return { warn: `${unsafe} is off, so a crash can lose an answered send or revive a used link: turn it on` };
    return { ok: `PostgreSQL ${setting('server_version')}` };
  });
}

export async function checkSchema(config: Config): Promise<Verdict> {
  await assertSchemaIsCurrent(config);
  return { ok: 'Up to date' };
}

export async function checkMasterKey(config: Config): Promise<Verdict> {
  const behind = await withServices((services) => services.get(SealedSecrets).check(), config);
  if (behind > 0) return { warn: `${behind} secrets still need MASTER_KEY_PREVIOUS: run \`latchkey keys rewrap\`` };
  if (!config.previousMasterKey) return { ok: 'Opens every stored secret' };
  return {
    ok: 'Nothing is sealed with MASTER_KEY_PREVIOUS: swap the two if it is the new key, remove it if it is the old',
  };
}

export async function checkQueue(config: Config): Promise<Verdict> {
  if (config.redisUrl) return checkRedis(config.redisUrl);
  await assertQueueConnectionIsDirect(config);
  return { ok: 'On PostgreSQL, since REDIS_URL is not set' };
}

async function checkRedis(url: string): Promise<Verdict> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: 5000,
    commandTimeout: 5000,
  });
  // `connect` itself says only that the connection closed.
  let firstError: unknown;
  redis.on('error', (error) => (firstError ??= error));
  try {
    await redis.connect();
    const info = await redis.info();
    const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
    const policy = field('maxmemory_policy') ?? 'noeviction';
    if (policy === 'noeviction') return { ok: `Redis ${field('redis_version')}, maxmemory-policy noeviction` };
    return { warn: `Redis's maxmemory-policy is ${policy}, so it may drop jobs and delay mail: set it to noeviction` };
  } catch (error) {
    const problem = messageOf(firstError ?? error);
    const cure = /self.signed|unable to (verify|get)/i.test(problem)
      ? 'set NODE_EXTRA_CA_CERTS to a file holding its CA'
      : 'check that it is running, and REDIS_URL (rediss:// is for TLS)';
    throw new Error(`Cannot use Redis (${problem}): ${cure}`, { cause: error });
  } finally {
    redis.disconnect();
  }
}
