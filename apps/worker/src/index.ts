export { startWorker } from './start-worker.js';
export { readWorkerConfig, type WorkerConfig } from './worker-config.js';
