export { type AccessTokenClaims, accessTokenVerifier, type VerifierOptions } from './access-tokens.js';
export { type AdminOptions, LatchkeyAdmin } from './admin.js';
export { type ErrorCode, LatchkeyError } from './error.js';
export { everyItem, type Page } from './pages.js';
export { createPkce, pkceChallenge } from './pkce.js';
export { Latchkey, type ServerOptions } from './server.js';
export type { Schemas } from './types.js';
export { LatchkeyUser, type UserOptions } from './user.js';
export { verifyWebhook } from './webhooks.js';
