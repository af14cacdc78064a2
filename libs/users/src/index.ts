export { normalizeAddress, normalizeAddressFilter } from './address.js';
export * from './changes.js';
export * from './profile.js';
export * from './rounded-numbers.js';
export * from './sign-up.js';
export * from './user.js';
export * from './users.js';
export { UsersModule } from './users.module.js';
