import { type Application, isAppScheme, resolveRedirect } from '@latchkey/applications';
import { invalid, newId, newSecret, preferredLanguages, selectRows, type Sql, sql } from '@latchkey/platform';
import { readDevice } from '@latchkey/sessions';
import { normalizeAddress } from '@latchkey/users';
import { hashLinkToken, linkToken } from '../link-secrets.js';

/** What send and generate take, under the API's names. */
export interface LinkOrder {
  email: string;
  redirect_url?: string;
  locale?: string;
  link_duration_minutes?: number;
  code_challenge?: string;
  code_challenge_method?: 'S256';
  client_ip?: string;
  user_agent?: string;
}

/** A row for link_requests, under its column names. */
export interface NewLink {
  id: string;
  application_id: string;
  email: string;
  seed: string;
  token_hash: string;
  redirect_url: string;
  locale: string | null;
  code_challenge: string | null;
  via_confirm: boolean;
  has_code: boolean;
  client_ip: string | null;
  user_agent: string | null;
  delivery: 'queued' | 'none';
  minutes: number;
}

const COLUMNS = `id text, application_id text, email text, seed text, token_hash text, redirect_url text, locale text,
  code_challenge text, via_confirm boolean, has_code boolean, client_ip text, user_agent text, delivery mail_delivery,
  minutes int`;

export function newLink(application: Application, order: LinkOrder, delivery: NewLink['delivery']): NewLink {
  const { settings } = application;
  const email = normalizeAddress(order.email);
  const redirectUrl = resolveRedirect(settings, order.redirect_url);
  // The caller believes that the link will be bound, and it would not be.
  if (order.code_challenge_method && !order.code_challenge) {
    throw invalid('code_challenge', 'is required when code_challenge_method is given');
  }
  const { clientIp, userAgent } = readDevice(order.client_ip, order.user_agent);
  const [id, seed] = [newId('mlr'), newSecret()];
  return {
    id,
    application_id: application.id,
    email,
    seed,
    token_hash: hashLinkToken(linkToken(application, { id, seed })),
    redirect_url: redirectUrl,
    locale: storedLocale(order.locale),
    code_challenge: order.code_challenge ?? null,
    via_confirm: settings.link_mode === 'confirm' || isAppScheme(redirectUrl),
    has_code: settings.include_code && delivery === 'queued',
    client_ip: clientIp,
    user_agent: userAgent,
    delivery,
    minutes: order.link_duration_minutes ?? settings.link_duration_minutes,
  };
}

/** Only the tags. Their fallbacks come back when it is read, and here would count against the limit on its length. */
function storedLocale(locale: string | undefined): string | null {
  const tags = preferredLanguages(locale);
  return tags.filter((tag, index) => !tags[index - 1]?.startsWith(`${tag}-`)).join(',') || null;
}

export function insertLinksSql(links: NewLink[]): Sql {
  return sql`
    INSERT INTO link_requests (id, application_id, email, seed, token_hash, redirect_url, locale, code_challenge,
                               via_confirm, has_code, client_ip, user_agent, delivery, due_at, expires_at)
    SELECT id, application_id, email, seed, token_hash, redirect_url, locale, code_challenge,
           via_confirm, has_code, client_ip, user_agent, delivery,
           CASE WHEN delivery = 'queued' THEN now() END, now() + minutes * interval '1 min'
    FROM (${selectRows(links, COLUMNS)}) given`;
}
