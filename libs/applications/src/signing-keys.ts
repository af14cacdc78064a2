import { createPrivateKey, createPublicKey, generateKeyPairSync, type JsonWebKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { newId, type Queries, type Rows, Vault } from '@latchkey/platform';
import { MAX_SESSION_DURATION_MINUTES } from './settings.js';

export const JWKS_MAX_AGE_S = 60;
/** A new key is published for this long before it signs, so that every cached JWKS has it by then. */
const LEAD_MS = (JWKS_MAX_AGE_S + 30) * 1000;
/** The longest that any token lives, whatever the setting was when it was signed, and a minute for caches. */
const TAIL_MS = (MAX_SESSION_DURATION_MINUTES + 1) * 60_000;

export function presentJwk({ id, publicJwk }: Rows.SigningKey): JsonWebKey {
  return { ...(publicJwk as JsonWebKey), kid: id, alg: 'ES256', use: 'sig' };
}

@Injectable()
export class SigningKeys {
  // Parsing a key costs several signatures. A key never changes, so these need no expiry.
  private readonly parsed = new LRUCache<string, { privateKey: KeyObject; publicKey: KeyObject }>({ max: 5000 });

  constructor(private readonly vault: Vault) {}

  open(key: Rows.SigningKey): { privateKey: KeyObject; publicKey: KeyObject } {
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

  /** A new key signs at once, and tokens signed with any other stop working. */
  async replace(tx: Queries, applicationId: string): Promise<Rows.SigningKey> {
    await tx.signingKey.deleteMany({ where: { applicationId } });
    return this.add(tx, applicationId, 0);
  }

  /** A rotation that no client notices. */
  async phaseIn(tx: Queries, applicationId: string): Promise<Rows.SigningKey> {
    const key = await this.add(tx, applicationId, LEAD_MS);
    await tx.signingKey.updateMany({
      where: { applicationId, expiresAt: null, id: { not: key.id } },
      data: { expiresAt: new Date(key.signsFrom.getTime() + TAIL_MS) },
    });
    return key;
  }

  private async add(tx: Queries, applicationId: string, leadMs: number): Promise<Rows.SigningKey> {
    const id = newId('key');
    const { privateKey, publicKey } = generateKeyPairSync('ec', {
      namedCurve: 'P-256',
      privateKeyEncoding: { format: 'der', type: 'pkcs8' },
      publicKeyEncoding: { format: 'pem', type: 'spki' },
    });
    const [{ now }] = await tx.$queryRaw<[{ now: Date }]>`SELECT now()`;
    return tx.signingKey.create({
      data: {
        id,
        applicationId,
        publicJwk: createPublicKey(publicKey).export({ format: 'jwk' }) as Record<string, string>,
        privateKey: this.vault.seal(id, privateKey),
        signsFrom: new Date(now.getTime() + leadMs),
      },
    });
  }
}
