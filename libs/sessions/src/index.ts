export { type AccessClaims, accessExpiry } from './access-tokens.js';
export { networkOf, readDevice } from './device.js';
export { lockedOutSql, ROWS_AT_ONCE } from './locked-out.js';
export * from './session-cookies.js';
export { liveSessionsSql, openSessionsSql, REFRESH_GRACE_S, touchSessionSql } from './session-statements.js';
export * from './session-tokens.js';
export * from './sessions.js';
export { SessionsModule } from './sessions.module.js';
