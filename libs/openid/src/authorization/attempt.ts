import type { Application } from '@latchkey/applications';
import { mac, newSecret, safeEqual, unixSeconds } from '@latchkey/platform';
import type { AuthorizationRequest } from './request.js';

// An attempt is one visit to the hosted page. It is not stored: the form carries it, under a MAC that also covers the
// browser's secret, which is in a cookie. Only a mail's row keeps a copy, for its link to find the way back.

/** For how long it may ask for mails. Clients forget their own half of a sign-in, most of them sooner. */
export const ATTEMPT_LIFETIME_S = 3600;

export interface Attempt {
  id: string;
  expires: number;
  request: AuthorizationRequest;
}

export interface OwnAttempt extends Attempt {
  sealed: string;
  /** Binds its mails to the browser, as PKCE does for a backend. */
  verifier: string;
}

export function newAttempt(application: Application, browser: string, request: AuthorizationRequest): OwnAttempt {
  const attempt: Attempt = { id: newSecret(), expires: unixSeconds(new Date()) + ATTEMPT_LIFETIME_S, request };
  const content = Buffer.from(JSON.stringify(attempt)).toString('base64url');
  const signed = `${content}.${mac(application.keys.browser, `attempt ${content}`)}`;
  return owned(application, browser, attempt, signed);
}

/** Undefined unless this application made it. It has a `verifier` only in the browser that began it. */
export function openAttempt(
  application: Application,
  browser: string | undefined,
  sealed: string,
): Attempt | OwnAttempt | undefined {
  const [content = '', signature = ''] = sealed.split('.', 2);
  if (!safeEqual(signature, mac(application.keys.browser, `attempt ${content}`))) return undefined;
  const attempt = JSON.parse(Buffer.from(content, 'base64url').toString()) as Attempt;
  const own = browser === undefined ? undefined : owned(application, browser, attempt, `${content}.${signature}`);
  return own && safeEqual(sealed, own.sealed) ? own : attempt;
}

export function isOwn(attempt: Attempt): attempt is OwnAttempt {
  return 'verifier' in attempt;
}

export function hasExpired({ expires }: Attempt): boolean {
  return unixSeconds(new Date()) >= expires;
}

function owned({ keys }: Application, browser: string, attempt: Attempt, signed: string): OwnAttempt {
  const bind = (purpose: string): string => mac(keys.browser, `${purpose} ${browser} ${attempt.id}`);
  return { ...attempt, sealed: `${signed}.${bind('owner')}`, verifier: bind('verifier') };
}
