export { Accounts } from './accounts.js';
export { AccountsModule } from './accounts.module.js';
export { EmailChanges } from './email-changes.js';
export { LockOuts } from './lock-outs.js';
export { Retention } from './retention.js';
export type { RetentionPeriods } from './retention-rules.js';
