export { MailModule } from './mail.module.js';
export { Mailer, type MailerOptions } from './mailer.js';
export type { MailOutcome, SignInMail } from './sign-in-mail.js';
export { parseSmtpUrl, type RelayOptions } from './smtp/smtp-url.js';
