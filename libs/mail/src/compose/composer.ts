import { parseSender, type Presence, type Sender } from '@latchkey/presentation';
import { LRUCache } from 'lru-cache';
import type { Mail } from '../mail.js';
import type { Message } from '../message.js';
import { HeaderTemplate } from './headers/header-template.js';
import { MessageTemplate } from './message-template.js';
import { renderParts } from './template/parts.js';
import { chooseLanguage } from './wording/choose-language.js';
import { plainName } from './wording/plain-text.js';

/** Room for about three thousand built-in mails. */
const CACHE_CHARACTERS = 32 * 1024 * 1024;

/** Turns mails into messages. React takes milliseconds, so it runs once for each application, kind and language. */
export class Composer {
  private readonly templates = new LRUCache<string, MessageTemplate>({
    maxSize: CACHE_CHARACTERS,
    sizeCalculation: ({ size }): number => size,
  });

  constructor(private readonly defaultSender: Sender) {}

  compose(mail: Mail): Message {
    const code = mail.kind === 'sign_in' ? (mail.code ?? '') : '';
    const inviter_name = mail.kind === 'invitation' ? plainName(mail.inviterName ?? '') : '';
    const template = this.templateFor(mail, { code: code !== '', inviter_name: inviter_name !== '' });
    return template.fill(mail.id, mail.notAfter, { link: mail.link ?? '', code, email: mail.to, inviter_name });
  }

  private templateFor(mail: Mail, presence: Presence): MessageTemplate {
    const { id, version } = mail.application;
    const language = chooseLanguage(mail);
    const key =
      `${id} ${version} ${mail.kind} ${mail.needsLinkAndCode} ${presence.code} ${presence.inviter_name} ` +
      `${language.tag} ${language.builtIn} ${language.texts.join()} ${language.templates.join()}`;
    let template = this.templates.get(key);
    if (!template) {
      template = new MessageTemplate(this.headersFor(mail), renderParts(mail, language, presence));
      this.templates.set(key, template);
    }
    return template;
  }

  private headersFor({ application: { settings } }: Mail): HeaderTemplate {
    const from = settings.mail_from ? parseSender(settings.mail_from, 'mail_from') : this.defaultSender;
    const replyTo = settings.reply_to ? parseSender(settings.reply_to, 'reply_to') : null;
    return new HeaderTemplate(from, replyTo, this.defaultSender, settings.mail_headers);
  }
}
