import { randomUUID } from 'node:crypto';
import type { Sender } from '@latchkey/platform';
import type { OutgoingMessage } from '../smtp/relay-connection.js';
import { AUTOMATED_MAIL_HEADERS, domainOf, identityHeaders, mailboxHeader, subjectHeader } from './headers.js';

export function composeTestMessage(sender: Sender, to: string): OutgoingMessage {
  const content =
    mailboxHeader('From', sender) +
    subjectHeader('Latchkey test mail') +
    identityHeaders(randomUUID(), domainOf(sender), to) +
    AUTOMATED_MAIL_HEADERS +
    'Content-Type: text/plain; charset=utf-8\r\n\r\n' +
    'This is the test mail from `latchkey doctor`: your relay delivers.\r\n' +
    'Its headers show whether SPF, DKIM and DMARC passed.\r\n';
  return { from: sender.address, to, content, notAfter: Infinity };
}
