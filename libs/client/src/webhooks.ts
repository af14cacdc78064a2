import { LatchkeyError } from './error.js';
import type { Schemas } from './types.js';

const TOLERANCE_S = 300;
const SECRET = /^whsec_((?:[A-Za-z0-9+/]{4})+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)$/;
const SIGNATURE = /(?<=(?:^| )v1,)[A-Za-z0-9+/]{43}=/g;

interface Delivery {
  /** `whsec_…` */
  secret: string;
  /** The request's body as it arrived, before any JSON parser. */
  body: string | Uint8Array;
  /** Of a fetch `Request`, or of Node's. */
  headers: Headers | Record<string, string | string[] | undefined>;
}

/** Checks a delivery as Standard Webhooks describes, and answers its event. An event can come twice, with one `id`. */
export async function verifyWebhook({ secret, body, headers }: Delivery): Promise<Schemas['Event']> {
  const key = await importSecret(secret);
  const text = rawText(body);
  const timestamp = header(headers, 'webhook-timestamp');
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_S)) {
    throw new LatchkeyError('invalid_signature', `webhook-timestamp is not within ${TOLERANCE_S} s of this clock`);
  }
  const signed = new TextEncoder().encode(`${header(headers, 'webhook-id')}.${timestamp}.${text}`);
  for (const signature of header(headers, 'webhook-signature').match(SIGNATURE) ?? []) {
    if (await crypto.subtle.verify('HMAC', key, bytesOf(signature), signed))
      return JSON.parse(text) as Schemas['Event'];
  }
  throw new LatchkeyError('invalid_signature', 'webhook-signature does not fit this body and secret');
}

function importSecret(secret: string): Promise<CryptoKey> {
  const encoded = SECRET.exec(String(secret).trim())?.[1];
  if (!encoded) throw new TypeError("secret must be the webhook's own, which starts with whsec_");
  return crypto.subtle.importKey('raw', bytesOf(encoded), { name: 'HMAC', hash: 'SHA-256' }, false, ['verify']);
}

function rawText(body: Delivery['body']): string {
  if (typeof body === 'string') return body;
  if (ArrayBuffer.isView(body)) return new TextDecoder().decode(body);
  throw new TypeError('body must be the text or bytes that arrived, not parsed JSON');
}

function header(headers: Delivery['headers'], name: string): string {
  const value = isFetchHeaders(headers) ? headers.get(name) : headers[name];
  if (!value) throw new LatchkeyError('invalid_signature', `The header ${name} is missing`);
  return [value].flat().join(' ');
}

function isFetchHeaders(headers: Delivery['headers']): headers is Headers {
  return typeof headers.get === 'function';
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
