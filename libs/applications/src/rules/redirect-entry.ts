import { invalid, isLoopbackToBrowsers } from '@latchkey/platform';
import { getDomain } from 'tldts';
import { parseRedirectUrl, type RedirectUrl } from './redirect-url.js';

const FIELD = 'redirect_uris';
const ONE_LABEL = /^[a-z0-9_-]+$/;

export interface RedirectEntry extends RedirectUrl {
  /** `.example.com` for `*.example.com`; null without a wildcard. */
  wildcardSuffix: string | null;
  isLoopback: boolean;
}

/** The rules for an application's `redirect_uris`, applied when they are set. */
export function checkRedirectEntries(entries: string[]): void {
  const parsed = entries.map(parseRedirectEntry);
  parsed.forEach(checkEntry);
  if (!parsed.some((entry) => entry.wildcardSuffix === null)) {
    throw invalid(FIELD, 'needs at least one URL without a wildcard, to be the default redirect');
  }
}

export function parseRedirectEntry(entry: string): RedirectEntry {
  const url = parseRedirectUrl(entry, FIELD);
  const host = url.target.hostname;
  return {
    ...url,
    wildcardSuffix: host.startsWith('*.') ? host.slice(1) : null,
    isLoopback: isLoopbackToBrowsers(host),
  };
}

export function entryAllows(entry: RedirectEntry, url: URL): boolean {
  return (
    url.protocol === entry.target.protocol &&
    url.pathname === entry.target.pathname &&
    // Development servers and native apps listen on whichever port is free (RFC 8252, section 7.3).
    (entry.isLoopback || url.port === entry.target.port) &&
    hostMatches(entry, url.hostname)
  );
}

function hostMatches({ target, wildcardSuffix }: RedirectEntry, host: string): boolean {
  if (wildcardSuffix === null) return host === target.hostname;
  return host.endsWith(wildcardSuffix) && ONE_LABEL.test(host.slice(0, -wildcardSuffix.length));
}

function checkEntry({ target, wildcardSuffix, isLoopback }: RedirectEntry): void {
  if (target.protocol === 'http:' && !isLoopback) {
    throw invalid(FIELD, 'may use http only for localhost, 127.0.0.1 or [::1]; use https');
  }
  if ((wildcardSuffix ?? target.hostname).includes('*') || target.pathname.includes('*')) {
    throw invalid(FIELD, 'may have * only as the whole leftmost label of a host, as in https://*.example.com/callback');
  }
  if (wildcardSuffix === null) return;
  if (target.protocol !== 'https:') throw invalid(FIELD, 'may have a wildcard only in an https URL');
  if (isPublicSuffix(wildcardSuffix)) {
    throw invalid(FIELD, 'has a wildcard on a public suffix, where anyone can get a name; use a domain of your own');
  }
}

/** Asks about a name under the suffix, since the list has wildcard rules of its own (`*.compute.amazonaws.com`). */
function isPublicSuffix(suffix: string): boolean {
  const host = `any${suffix}`.replace(/\.+$/, '');
  const owner = getDomain(host, { allowPrivateDomains: true });
  return owner === null || owner === host;
}
