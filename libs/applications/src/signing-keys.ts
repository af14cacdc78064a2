import {
  createPrivateKey,
  createPublicKey,
  generateKeyPair,
  generateKeyPairSync,
  type JsonWebKey,
  type KeyObject,
} from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { LRUCache } from 'lru-cache';
import { newId, offTheClock, type Queries, type Rows, Vault } from '@latchkey/platform';
import type { StoredKey } from './application.js';
import { MAX_SESSION_DURATION_MINUTES } from './settings.js';

export const JWKS_MAX_AGE_S = 60;
/** A new key is published for this long before it signs, so that every cached JWKS has it by then. */
const LEAD_MS = (JWKS_MAX_AGE_S + 30) * 1000;
/** The longest that any token lives, whatever the setting was when it was signed, and a minute for caches. */
const TAIL_MS = (MAX_SESSION_DURATION_MINUTES + 1) * 60_000;

interface KeyPair {
  privateKey: Buffer;
  publicKey: string;
}

type NewKey = Omit<Rows.SigningKey, 'expiresAt' | 'publicJwk'> & { publicJwk: Record<string, string> };

export function presentJwk(key: StoredKey): JsonWebKey {
  return { ...(key.publicJwk as JsonWebKey), kid: key.id, alg: algorithmOf(key), use: 'sig' };
}

function algorithmOf({ publicJwk }: StoredKey): 'RS256' | 'ES256' {
  return (publicJwk as JsonWebKey).kty === 'RSA' ? 'RS256' : 'ES256';
}

/** A quarter of a second of CPU, and at times thrice that: off the event loop, and not to be awaited in a transaction. */
export function newRsaPair(): Promise<KeyPair> {
  const making = promisify(generateKeyPair)('rsa', {
    modulusLength: 2048,
    privateKeyEncoding: { format: 'der', type: 'pkcs8' },
    publicKeyEncoding: { format: 'pem', type: 'spki' },
  });
  return offTheClock(making);
}

/** ES256 keys sign access tokens, and RS256 keys ID tokens. A rotation that is given an RSA pair covers both. */
@Injectable()
export class SigningKeys {
  // Parsing a key costs several signatures. A key never changes, so these need no expiry.
  private readonly parsed = new LRUCache<string, { privateKey: KeyObject; publicKey: KeyObject }>({ max: 5000 });
  private readonly jwt = new JwtService();

  constructor(private readonly vault: Vault) {}

  open(key: StoredKey): { privateKey: KeyObject; publicKey: KeyObject } {
    let pair = this.parsed.get(key.id);
    if (!pair) {
      const privateKey = createPrivateKey({
        key: this.vault.open(key.id, key.privateKey),
        format: 'der',
        type: 'pkcs8',
      });
      pair = { privateKey, publicKey: createPublicKey(privateKey) };
      this.parsed.set(key.id, pair);
    }
    return pair;
  }

  signJwt(key: StoredKey, claims: object): string {
    const algorithm = algorithmOf(key);
    // As bytes: given an object, jsonwebtoken throws on a claim named `constructor` or `toString`.
    return this.jwt.sign(Buffer.from(JSON.stringify(claims)), {
      privateKey: this.open(key).privateKey,
      algorithm,
      header: { alg: algorithm, typ: 'JWT', kid: key.id },
    });
  }

  async hasIdTokenKey(db: Queries, applicationId: string): Promise<boolean> {
    return (await db.idTokenKey.count({ where: { applicationId } })) > 0;
  }

  /** Under the application's lock. Of several first clients at once, one's key is kept. */
  async addFirstIdTokenKey(tx: Queries, applicationId: string, rsa: KeyPair): Promise<void> {
    if (await this.hasIdTokenKey(tx, applicationId)) return;
    await tx.idTokenKey.create({ data: this.rowOf(applicationId, rsa, await fromNow(tx, 0)) });
  }

  /** New keys sign at once, and tokens signed with any other stop working. */
  async replace(tx: Queries, applicationId: string, rsa?: KeyPair): Promise<Rows.SigningKey> {
    await tx.signingKey.deleteMany({ where: { applicationId } });
    if (rsa) await tx.idTokenKey.deleteMany({ where: { applicationId } });
    return this.add(tx, applicationId, await fromNow(tx, 0), rsa);
  }

  /** A rotation that no client notices. */
  async phaseIn(tx: Queries, applicationId: string, rsa?: KeyPair): Promise<Rows.SigningKey> {
    const signsFrom = await fromNow(tx, LEAD_MS);
    const retire = {
      where: { applicationId, expiresAt: null },
      data: { expiresAt: new Date(signsFrom.getTime() + TAIL_MS) },
    };
    await tx.signingKey.updateMany(retire);
    if (rsa) await tx.idTokenKey.updateMany(retire);
    return this.add(tx, applicationId, signsFrom, rsa);
  }

  private async add(tx: Queries, applicationId: string, signsFrom: Date, rsa?: KeyPair): Promise<Rows.SigningKey> {
    if (rsa) await tx.idTokenKey.create({ data: this.rowOf(applicationId, rsa, signsFrom) });
    const ec = generateKeyPairSync('ec', {
      namedCurve: 'P-256',
      privateKeyEncoding: { format: 'der', type: 'pkcs8' },
      publicKeyEncoding: { format: 'pem', type: 'spki' },
    });
    return tx.signingKey.create({ data: this.rowOf(applicationId, ec, signsFrom) });
  }

  private rowOf(applicationId: string, { privateKey, publicKey }: KeyPair, signsFrom: Date): NewKey {
    const id = newId('key');
    const publicJwk = createPublicKey(publicKey).export({ format: 'jwk' }) as Record<string, string>;
    return { id, applicationId, publicJwk, privateKey: this.vault.seal(id, privateKey), signsFrom };
  }
}

async function fromNow(tx: Queries, ms: number): Promise<Date> {
  const [{ now }] = await tx.$queryRaw<[{ now: Date }]>`SELECT now()`;
  return new Date(now.getTime() + ms);
}
