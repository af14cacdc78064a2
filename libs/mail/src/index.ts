export { withoutAddresses } from './redaction.js';
export { previewMail } from './compose/preview.js';
export { MailModule } from './mail.module.js';
export { Mailer, type MailerOptions } from './mailer.js';
export { parseMailUrl } from './transports/mail-url.js';
export type { Mail } from './mail.js';
