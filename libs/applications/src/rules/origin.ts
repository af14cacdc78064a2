import { invalid } from '@latchkey/platform';

const EXAMPLE = 'such as https://app.example.com';

/** An origin as a browser writes it in the Origin header, so that the two compare as strings. */
export function normalizeOrigin(value: string, field: string): string {
  const text = value.trim();
  if (text.includes('*')) throw invalid(field, `may not have a wildcard; list each origin, ${EXAMPLE}`);

  const url = !/[\p{Cc}\p{Cs}\\]/u.test(text) && URL.canParse(text) ? new URL(text) : null;
  if (!url?.host || url.protocol === 'file:') throw invalid(field, `must hold origins, ${EXAMPLE}`);
  if (url.username || url.password || url.pathname.length > 1 || url.search || url.hash) {
    throw invalid(field, `must hold only scheme, host and port, with no path, query or user info, ${EXAMPLE}`);
  }
  // Not url.origin, which is "null" for the schemes of hybrid apps (capacitor://localhost).
  return `${url.protocol}//${url.host}`;
}
