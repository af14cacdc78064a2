import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { normalizeAddress, normalizeAddressFilter } from '@latchkey/users';
import type { ParsedMail } from 'mailparser';
import type { SMTPServerSession } from 'smtp-server';

const KEPT_MAILS = 1000;

export interface InboxMail {
  /** The envelope's recipient, in the form that a user's `email` has. */
  to: string;
  subject: string;
  text: string;
  html: string;
}

export interface Inbox {
  smtpUrl: string;
  /** Newest first. `to` is read as an `?email=` filter is. */
  messages(to?: string): InboxMail[];
  close(): Promise<void>;
}

/** A real SMTP server on loopback, so that development runs the same delivery code as production. */
export async function startInbox(onMail: (mail: InboxMail) => void): Promise<Inbox> {
  const [{ SMTPServer }, { simpleParser }] = await Promise.all([import('smtp-server'), import('mailparser')]).catch(
    explainMissing,
  );
  const mails: InboxMail[] = [];
  const keep = (mail: InboxMail): void => {
    if (mails.unshift(mail) > KEPT_MAILS) mails.pop();
    onMail(mail);
  };

  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    // Idle pooled connections must not hold up shutdown.
    closeTimeout: 100,
    onData(stream, session, done): void {
      simpleParser(stream, { skipTextToHtml: true })
        .then((parsed) => mailsOf(parsed, session).forEach(keep))
        .then(() => done(), done);
    },
  });
  // A client that drops its connection is reported here, and is no reason to stop.
  server.on('error', () => undefined);
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');

  return {
    smtpUrl: `smtp://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    messages(to?: string): InboxMail[] {
      const address = to ? normalizeAddressFilter(to, 'to') : undefined;
      return mails.filter((mail) => address === undefined || mail.to === address);
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

function explainMissing(cause: NodeJS.ErrnoException): never {
  if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
  throw new Error(
    'The inbox (optional packages smtp-server and mailparser) is not installed: install them, or set MAIL_URL',
    { cause },
  );
}

function mailsOf({ subject = '', text = '', html }: ParsedMail, session: SMTPServerSession): InboxMail[] {
  // smtp-server reports a punycode domain in Unicode.
  return session.envelope.rcptTo.map(({ address }) => ({
    to: normalizeAddress(address),
    subject,
    text,
    html: html || '',
  }));
}
