import { readWorkerConfig, startWorker } from '@latchkey/worker';
import type { Role } from './role.js';

export const workerRole: Role = (environment, config) => {
  const workerConfig = readWorkerConfig(environment, config.publicUrl);
  return () => startWorker(config, workerConfig);
};
