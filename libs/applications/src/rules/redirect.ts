import { invalid } from '@latchkey/platform';
import { entryAllows, parseRedirectEntry, type RedirectEntry } from './redirect-entry.js';
import { isAppScheme, parseRedirectUrl } from './redirect-url.js';

export { isAppScheme } from './redirect-url.js';

const FIELD = 'redirect_url';

interface RedirectSettings {
  redirect_uris: string[];
  allow_any_redirect: boolean;
}

/** Keyed by the settings' own array, so an entry lives exactly as long as the cached application does. */
const parsedEntries = new WeakMap<string[], RedirectEntry[]>();

/** Where a link will lead: the requested URL if it is allowed, or the default if none was requested. */
export function resolveRedirect(settings: RedirectSettings, requested: string | undefined): string {
  if (requested === undefined) return defaultOf(entriesOf(settings.redirect_uris));

  const { target, href } = parseRedirectUrl(requested, FIELD);
  if (!allows(settings, target)) {
    throw invalid(FIELD, "is not among the application's redirect_uris; add its scheme, host, port and path there");
  }
  return href;
}

/** For a URL that `resolveRedirect` once answered, or the empty one of an erased link. */
export function isStillAllowed(settings: RedirectSettings, stored: string): boolean {
  // Not parseRedirectUrl: encoding may have made it longer than a caller is allowed to send.
  return URL.canParse(stored) && allows(settings, new URL(stored));
}

/** The front page of the site that a URL is on. An app has none. */
export function frontPageOf(url: string | undefined): string | undefined {
  return url === undefined || isAppScheme(url) ? undefined : new URL('/', url).href;
}

/**
 * The front page of the site that a link was for, or else of another of the application's. Never the callback, which
 * fails without a token and whose query may hold private state. An application that is only an app has none.
 */
export function siteOf(settings: RedirectSettings, stored: string): string | undefined {
  if (!isAppScheme(stored) && isStillAllowed(settings, stored)) return frontPageOf(stored);
  const sites = entriesOf(settings.redirect_uris).filter(
    ({ href, wildcardSuffix }) => wildcardSuffix === null && !isAppScheme(href),
  );
  const site = sites.find(({ isLoopback }) => !isLoopback) ?? sites[0];
  return frontPageOf(site?.target.href);
}

/** Works on the text, since URLSearchParams would re-encode the caller's query. */
export function withToken(url: string, token: string): string {
  const cut = url.search(/#|$/);
  const head = url.slice(0, cut);
  return `${head}${separatorAfter(head)}token=${token}${url.slice(cut)}`;
}

function allows(settings: RedirectSettings, target: URL): boolean {
  return settings.allow_any_redirect || entriesOf(settings.redirect_uris).some((entry) => entryAllows(entry, target));
}

function separatorAfter(head: string): string {
  const question = head.indexOf('?');
  if (question === -1) return '?';
  return question === head.length - 1 || head.endsWith('&') ? '' : '&';
}

function entriesOf(uris: string[]): RedirectEntry[] {
  let entries = parsedEntries.get(uris);
  if (!entries) {
    entries = uris.map(parseRedirectEntry);
    parsedEntries.set(uris, entries);
  }
  return entries;
}

function defaultOf(entries: RedirectEntry[]): string {
  const entry = entries.find(({ wildcardSuffix }) => wildcardSuffix === null);
  if (!entry) throw invalid(FIELD, 'is required, since the application has no redirect_uris entry without a wildcard');
  return entry.href;
}
