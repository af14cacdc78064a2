import type { FastifyReply } from 'fastify';
import type { ReactNode } from 'react';
import { CardLayout, type IconName, type Page, renderPage } from '@latchkey/pages';
import {
  type Branding,
  BUILT_IN_WORDS,
  type BuiltInLanguage,
  pickBuiltInLanguage,
  type Words,
} from '@latchkey/presentation';

/** For whom, and in whose name, a page is drawn. */
export interface Look {
  /** A tag or an Accept-Language value, as it was given. */
  locale: string | null;
  /** Absent when the request names no application. */
  application?: { name: string; default_locale: string; branding: Branding };
}

/** The reader's language, and its words. */
export interface Voice extends Words {
  language: BuiltInLanguage;
}

/** What one state puts in the card. */
export interface Screen extends Pick<Page, 'scripts' | 'allow'> {
  icon?: IconName;
  heading: string;
  lead: ReactNode;
  content?: ReactNode;
}

/** The confirm page and the hosted pages are each one card under the application's brand. */
export function cardPage({ locale, application }: Look, screenOf: (voice: Voice) => Screen): Page {
  const language = pickBuiltInLanguage(locale, application?.default_locale);
  const voice = { language, ...BUILT_IN_WORDS[language] };
  const { icon, heading, lead, content, scripts, allow } = screenOf(voice);
  return {
    title: application ? `${heading} · ${application.name}` : heading,
    language,
    branding: application?.branding,
    scripts,
    allow,
    body: (
      <CardLayout brand={application} help={voice.pages.help} icon={icon} heading={heading} lead={lead}>
        {content}
      </CardLayout>
    ),
  };
}

/** The caller sets the status. */
export function sendPage(reply: FastifyReply, page: Page): void {
  const { html, headers } = renderPage(page);
  reply.headers(headers).send(html);
}
