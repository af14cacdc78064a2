import {
  assertQueueConnectionIsDirect,
  type Config,
  Environment,
  findInstall,
  type GivenConfig,
  log,
  logStrayOutput,
  readConfig,
  type RunningService,
  startTracing,
  warnOfEviction,
} from '@latchkey/platform';
import { runUntil, untilSignalled } from '../lifecycle.js';

/** Reads the role's own settings, and answers what starts it once all settings have passed. */
type Role = (environment: Environment, given: GivenConfig) => (config: Config) => Promise<RunningService>;

// A process loads only the roles that it runs.

async function apiRole(): Promise<Role> {
  const { startApi } = await import('@latchkey/api');
  return () => startApi;
}

async function workerRole(): Promise<Role> {
  const { readWorkerConfig, startWorker } = await import('@latchkey/worker');
  return (environment, given) => {
    const workerConfig = readWorkerConfig(environment, given.publicUrl);
    return (config) => startWorker(config, workerConfig);
  };
}

export const api = (): Promise<void> => run('api', [apiRole]);
export const worker = (): Promise<void> => run('worker', [workerRole]);
export const serve = (): Promise<void> => run('serve', [apiRole, workerRole]);

async function run(command: string, loaders: (() => Promise<Role>)[]): Promise<void> {
  const signalled = untilSignalled();
  const roles = await Promise.all(loaders.map((load) => load()));
  const { given, starters } = Environment.read(process.env, (environment) => {
    const given = readConfig(environment);
    return { given, starters: roles.map((role) => role(environment, given)) };
  });
  log.level = given.logLevel;
  logStrayOutput();
  await startTracing(command);
  const config = await findInstall(given);
  if (config.redisUrl) warnOfEviction(config.redisUrl);
  else await assertQueueConnectionIsDirect(config);

  const services: RunningService[] = [];
  for (const start of starters) services.push(await start(config));
  await runUntil(signalled, config, services, () => log.info(describe(command, config), 'Ready'));
}

function describe(command: string, { port, opsPort, redisUrl }: Config): object {
  return {
    command,
    port: command === 'worker' ? undefined : port,
    ops_port: opsPort,
    queue: redisUrl ? 'redis' : 'postgresql',
  };
}
