export { mailboxOf, normalizeAddress, normalizeAddressFilter } from './address.js';
export * from './rounded-numbers.js';
export * from './sign-up.js';
export { readUserFile, writeUserCsv, writeUserJson } from './transfer/files/index.js';
export { UserTransfer } from './transfer/user-transfer.js';
export * from './user.js';
export * from './users.js';
export { UsersModule } from './users.module.js';
