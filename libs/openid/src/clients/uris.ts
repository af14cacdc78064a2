import { isIP } from 'node:net';
import { parse as parseHost } from 'tldts';
import { isAppScheme, parseExactUri } from '@latchkey/applications';
import { isPublicAddress } from '@latchkey/events';
import { invalid, isLoopbackToBrowsers } from '@latchkey/platform';

type Field = 'redirect_uris' | 'post_logout_redirect_uris';

const UP_TO_PORT = /^(https?:\/\/([a-z0-9.-]+|\[::1\])):(\d{1,5})(?=[/?]|$)/;
/** What Latchkey adds to the query. */
const ANSWER_PARAMETERS = ['code', 'state', 'iss', 'error', 'error_description'];

/** Character for character, but a program on the person's own machine listens on any free port (RFC 8252, 7.3). */
export function isListedUri(listed: string[], given: string): boolean {
  const wanted = withoutLoopbackPort(given);
  return listed.some((uri) => withoutLoopbackPort(uri) === wanted);
}

/** The rules for what a client registers. Each URI is kept as it was written, and is fit for a Location header. */
export function checkUris(uris: string[], field: Field): string[] {
  if (field === 'redirect_uris' && uris.length === 0) throw invalid(field, 'needs at least one URI');
  for (const uri of uris) checkUri(uri, field);
  return [...new Set(uris)];
}

function withoutLoopbackPort(uri: string): string {
  return uri.replace(UP_TO_PORT, (whole, withoutPort: string, host: string, port: string) =>
    isLoopbackToBrowsers(host) && Number(port) <= 65535 ? withoutPort : whole,
  );
}

function checkUri(uri: string, field: Field): void {
  if (uri.includes('*')) throw invalid(field, 'may have no wildcard; list each URI in full');
  if (uri.includes('#')) throw invalid(field, 'may have no fragment (#); remove it');
  const url = parseExactUri(uri, field);
  if (/[ "<>\P{ASCII}]/u.test(uri)) {
    throw invalid(field, 'has a space, a quote, < or >, or is not ASCII; percent-encode it, and write a host as xn--…');
  }
  // A browser reads "https:callback" as a path on the site that redirects it.
  if (!isAppScheme(url.href) && !/^https?:\/\/[^/]/i.test(uri)) throw invalid(field, 'needs // before its host');
  if (url.protocol === 'http:' && isOnTheInternet(url.hostname)) {
    throw invalid(field, 'may use http only on loopback or a private network, as in 192.168.1.5 or git.lan; use https');
  }
  const taken = ANSWER_PARAMETERS.find((name) => url.searchParams.has(name));
  if (taken) throw invalid(field, `has a query parameter named ${taken}, which the answer itself needs; rename it`);
}

function isOnTheInternet(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '');
  if (isIP(host)) return isPublicAddress(host);
  // RFC 8375 keeps home.arpa for home networks. A name of one label, such as "gitea", is never looked up outside.
  if (!host.includes('.') || host.endsWith('.home.arpa')) return false;
  return parseHost(host, { validateHostname: false }).isIcann !== false;
}
