import { messageOf, UNKNOWN_CA } from '@latchkey/platform';

export interface ApiRequest {
  path: string;
  headers?: Record<string, string>;
  /** A string is JSON. Without a body it is a GET. */
  body?: string | FormData | URLSearchParams;
}

export interface Reply {
  status: number;
  headers: Headers;
  /** Empty if the body was too long or broke off, so that half a secret is never quoted. */
  text: string;
  whole: boolean;
  /** The body's fields, if it is a JSON object. */
  json: Fields;
}

export type Fields = Record<string, unknown>;

/** No reply came. */
export class ExchangeFailure extends Error {}

const MAX_BODY_BYTES = 256 * 1024;

/**
 * One request, made once. When a kept connection dies there is no telling whether the provider had the mail, so it is
 * not tried again here. A redirect is not followed, since the key would go along.
 */
export async function exchange(origin: string, { path, headers, body }: ApiRequest, timeoutMs: number): Promise<Reply> {
  // AbortSignal.timeout would leave a timer behind for minutes after each mail.
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), timeoutMs);
  try {
    const response = await fetch(origin + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        accept: 'application/json',
        'user-agent': 'Latchkey',
        ...(typeof body === 'string' && { 'content-type': 'application/json' }),
        ...headers,
      },
      body,
      redirect: 'manual',
      signal: patience.signal,
    });
    const text = await readBody(response).catch(() => undefined);
    return {
      status: response.status,
      headers: response.headers,
      text: text ?? '',
      whole: text !== undefined,
      json: parseFields(text),
    };
  } catch (error) {
    const { host } = new URL(origin);
    if (patience.signal.aborted) throw new ExchangeFailure(`${host} timed out: no answer for ${timeoutMs / 1000} s`);
    throw new ExchangeFailure(describeFailure((error as Error).cause ?? error, host));
  } finally {
    clearTimeout(timer);
  }
}

export function parseFields(text = ''): Fields {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    return {};
  }
}

export function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

async function readBody({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function describeFailure(error: unknown, host: string): string {
  const detail = messageOf(error);
  if (UNKNOWN_CA.test(detail)) {
    return `The TLS certificate of ${host} is not trusted: ${detail}. Set NODE_EXTRA_CA_CERTS to a file holding its CA.`;
  }
  if (/wrong version number|packet length too long/i.test(detail)) {
    return `${host} does not speak HTTPS. On loopback, a provider's URL takes ?tls=off for plain HTTP.`;
  }
  if (/connect E|getaddrinfo|Connect Timeout|certificate|bad port/i.test(detail)) {
    return `Cannot connect to ${host}: ${detail}`;
  }
  return `The connection to ${host} was lost: ${detail}`;
}
