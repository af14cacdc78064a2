import { createHmac, createSecretKey, hash, hkdfSync, type KeyObject, randomBytes, timingSafeEqual } from 'node:crypto';

const SECRET_BYTES = 24;
// Asking the system costs as much for one secret as for a hundred.
let unused = Buffer.alloc(0);

/** 192 random bits as letters and digits. */
export function newSecret(prefix = ''): string {
  if (unused.length === 0) unused = randomBytes(128 * SECRET_BYTES);
  const secret = prefix + unused.toString('hex', 0, SECRET_BYTES);
  unused = unused.subarray(SECRET_BYTES);
  return secret;
}

/** A fast hash is right here: the secrets are random, so there is nothing to guess. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'base64url');
}

/** Compares in constant time. Only the length, which is never the secret, can show. */
export function safeEqual(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** One key for each purpose, so that nothing made for one purpose is valid for another. */
export function deriveKey(root: string | Buffer, purpose: string): KeyObject {
  return createSecretKey(Buffer.from(hkdfSync('sha256', root, '', `latchkey ${purpose}`, 32)));
}

/** 192 bits of HMAC-SHA-256, in hex. */
export function mac(key: KeyObject, message: string): string {
  return createHmac('sha256', key).update(message).digest('hex').slice(0, 48);
}
