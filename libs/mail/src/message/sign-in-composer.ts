import { escapeHtml, parseSender, type Sender } from '@latchkey/platform';
import { LRUCache } from 'lru-cache';
import type { SignInMail } from '../sign-in-mail.js';
import type { OutgoingMessage } from '../smtp/relay-connection.js';
import { renderHtml } from '../template/sign-in-html.js';
import { renderText } from '../template/sign-in-text.js';
import { chooseLanguage, type LanguageChoice, wordingFor } from '../wording/choose-wording.js';
import { lifetimeInWords } from '../wording/lifetime.js';
import { BodyTemplate, encodePiece } from './body-template.js';
import { AUTOMATED_MAIL_HEADERS, domainOf, identityHeaders, mailboxHeader, subjectHeader } from './headers.js';

interface Template {
  from: string;
  headers: string;
  text: BodyTemplate;
  html: BodyTemplate;
}

const CACHE_BYTES = 8 * 1024 * 1024;

/** Builds sign-in messages. React takes milliseconds, so it runs once for each application and language. */
export class SignInComposer {
  private readonly templates = new LRUCache<string, Template>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ headers, text, html }): number => headers.length + text.size + html.size,
  });

  constructor(private readonly defaultSender: Sender) {}

  compose(mail: SignInMail): OutgoingMessage {
    const language = chooseLanguage(mail.locale, mail.application.settings);
    const { from, headers, text, html } = this.templateFor(mail, language);
    const code = encodePiece(mail.code ?? '');
    const lifetime = encodePiece(lifetimeInWords(mail.lifetimeMinutes, language.builtIn));
    // Quoted-printable never holds "=_", so no body can hold the boundary.
    const boundary = `=_${mail.id}`;
    const content =
      headers +
      // Not the application's sender, which may change between two attempts.
      identityHeaders(mail.id, domainOf(this.defaultSender), mail.to) +
      `Content-Type: multipart/alternative;\r\n boundary="${boundary}"\r\n\r\n` +
      part(boundary, 'text/plain', text.fill({ link: encodePiece(mail.link), code, lifetime })) +
      part(boundary, 'text/html', html.fill({ link: encodePiece(escapeHtml(mail.link)), code, lifetime })) +
      `--${boundary}--\r\n`;
    return { from, to: mail.to, content, notAfter: mail.notAfter };
  }

  private templateFor(mail: SignInMail, language: LanguageChoice): Template {
    const { id, version } = mail.application;
    const key = `${id} ${version} ${mail.code !== null} ${language.tag} ${language.builtIn} ${language.texts.join()}`;
    let template = this.templates.get(key);
    if (!template) {
      template = this.render(mail, language);
      this.templates.set(key, template);
    }
    return template;
  }

  private render({ application: { settings }, code }: SignInMail, language: LanguageChoice): Template {
    const wording = wordingFor(language, settings);
    const content = { wording, branding: settings.branding, withCode: code !== null };
    const sender = settings.mail_from ? parseSender(settings.mail_from, 'mail_from') : this.defaultSender;
    return {
      from: sender.address,
      headers:
        mailboxHeader('From', sender) +
        (settings.reply_to ? mailboxHeader('Reply-To', parseSender(settings.reply_to, 'reply_to')) : '') +
        subjectHeader(wording.subject.text) +
        AUTOMATED_MAIL_HEADERS,
      text: new BodyTemplate((blanks) => renderText(content, blanks)),
      html: new BodyTemplate((blanks) => renderHtml(content, blanks)),
    };
  }
}

function part(boundary: string, type: string, body: string): string {
  const headers = `Content-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n`;
  return `--${boundary}\r\n${headers}\r\n${body}\r\n`;
}
