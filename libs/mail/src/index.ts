export { MailModule } from './mail.module.js';
export { Mailer, type MailerOptions, type RelayCheck } from './mailer.js';
export type { MailApplication, MailOutcome, SignInMail } from './sign-in-mail.js';
export { parseSmtpUrl, type RelayOptions } from './smtp/smtp-url.js';
