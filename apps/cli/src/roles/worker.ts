import { readWorkerConfig, startWorker } from '@latchkey/worker';
import type { Role } from './role.js';

export const workerRole: Role = (environment, given) => {
  const workerConfig = readWorkerConfig(environment, given.publicUrl);
  return (config) => startWorker(config, workerConfig);
};
