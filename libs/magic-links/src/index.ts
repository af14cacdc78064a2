export { spendOnce, type LimitName, tooMany } from './counters.js';
export { defer, EXPIRED_UNSENT, reasonToWithhold, retryLater, waitFor } from './delivery/delivery-rules.js';
export { type ClaimedMail, MailOutbox } from './delivery/mail-outbox.js';
export { LAST_ATTEMPT, type MailRecord } from './delivery/outbox-statements.js';
export { eraseSuppressionsSql } from './feedback/feedback-statements.js';
export { MailFeedback } from './feedback/mail-feedback.js';
export type { Report } from './feedback/report.js';
export { Suppressions, type SuppressionView } from './feedback/suppressions.js';
export { LinkRequests, type LinkRequestView, type LinkState } from './link-requests.js';
export { isEmailChangeToken, linkCode, linkUrl } from './link-secrets.js';
export * from './lock-out-statements.js';
export { lockForChange } from './locks.js';
export { MagicLinksModule } from './magic-links.module.js';
export { ConsoleLinks } from './send/console-links.js';
export { linkStateSql } from './overtaken.js';
export { type GeneratedLink, LinkIssuer, type SendResult } from './send/link-issuer.js';
export { type EmailChangeOrder, INVITATION_MINUTES, type InvitationOrder, type LinkOrder } from './send/new-link.js';
export { sendMaxima } from './send/send-limits.js';
export {
  assignThrottlesSql,
  ERASURE_KEPT,
  eraseThrottlesSql,
  lockThrottlesSql,
  markErasureSql,
} from './traces/throttle-erasure.js';
export type { ThrottledKind } from './traces/throttle-statement.js';
export { TOTAL_NAMES, type TotalName, Totals, WITHIN } from './traces/totals.js';
export { CodeRedeemer } from './verify/code-redeemer.js';
export { type HostedLink, HostedLinks } from './verify/hosted-links.js';
export {
  challengeOf,
  deadLink,
  LinkRedeemer,
  type NewSession,
  type Proof,
  type SignIn,
} from './verify/link-redeemer.js';
