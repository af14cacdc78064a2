import type { Config, Environment, GivenConfig, RunningService } from '@latchkey/platform';

/** Reads the role's own settings, and answers what starts it once all settings have passed. */
export type Role = (environment: Environment, given: GivenConfig) => (config: Config) => Promise<RunningService>;
