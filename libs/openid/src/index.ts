export {
  type Attempt,
  ATTEMPT_LIFETIME_S,
  hasExpired,
  isOwn,
  newAttempt,
  openAttempt,
  type OwnAttempt,
} from './authorization/attempt.js';
export { Authorizations, restartUrl } from './authorization/authorizations.js';
export { acceptsSecret, type ClientView } from './clients/client.js';
export { Clients } from './clients/clients.js';
export { discoveryDocument } from './discovery.js';
export { Logouts } from './logouts.js';
export { OAuthError } from './oauth-error.js';
export { OpenIdModule } from './openid.module.js';
export { optional } from './parameters.js';
export { type ClientCall, ClientTokens, type TokenAnswer } from './tokens/client-tokens.js';
