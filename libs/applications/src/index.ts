export { ApplicationCache } from './application-cache.js';
export type { Application } from './application.js';
export * from './applications.js';
export { ApplicationsModule } from './applications.module.js';
export { normalizeDomain } from './rules/domain.js';
export { isAppScheme, isStillAllowed, resolveRedirect, siteOf, withToken } from './rules/redirect.js';
export { SealedSecrets } from './sealed-secrets.js';
export { DEFAULT_SETTINGS, MAX_SESSION_DURATION_MINUTES, type Settings } from './settings.js';
export { JWKS_MAX_AGE_S, presentJwk, SigningKeys } from './signing-keys.js';
