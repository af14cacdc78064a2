import type { Config, Environment, RunningService } from '@latchkey/platform';

/** Reads the role's own settings, and answers what starts it once all settings have passed. */
export type Role = (environment: Environment, config: Config) => () => Promise<RunningService>;
