export interface ConnectionOptions {
  /** Where Latchkey is reached, with its path prefix if it has one. */
  url: string;
  /** For a whole call, its answer's body included. By default 10,000. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

export const DEFAULT_TIMEOUT_MS = 10_000;

/** Without a slash at its end. */
export function baseUrl(name: string, given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new TypeError(`${name} must be Latchkey's http or https address, such as https://auth.example.com`);
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** Checked here because fetch's own complaint about a header would quote the secret. */
export function credential(name: string, given: unknown): string {
  const value = typeof given === 'string' ? given.trim() : '';
  if (!/^[ -~]+$/.test(value)) throw new TypeError(`${name} is missing, or holds a character that no header can`);
  return value;
}
