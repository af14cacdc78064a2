import { createCipheriv, createDecipheriv, type KeyObject, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Config } from '../config/config.js';
import { deriveKey, mac } from './secrets.js';

const IV_BYTES = 12;
const TAG_BYTES = 16;

interface MasterKey {
  id: string;
  key: KeyObject;
}

/**
 * Seals stored secrets with AES-256-GCM, as `v1.<master key id>.<base64url of IV, ciphertext and tag>`.
 * The owner's id is authenticated too, so a sealed value copied to another row does not open.
 */
@Injectable()
export class Vault {
  private readonly current: MasterKey;
  private readonly known: MasterKey[];

  constructor(config: Config) {
    this.current = masterKey(config.masterKey);
    this.known = config.previousMasterKey ? [this.current, masterKey(config.previousMasterKey)] : [this.current];
  }

  get currentKeyId(): string {
    return this.current.id;
  }

  knows(keyId: string): boolean {
    return this.known.some(({ id }) => id === keyId);
  }

  seal(ownerId: string, secret: Buffer): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.current.key, iv).setAAD(Buffer.from(ownerId));
    const body = Buffer.concat([iv, cipher.update(secret), cipher.final(), cipher.getAuthTag()]);
    return `v1.${this.current.id}.${body.toString('base64url')}`;
  }

  open(ownerId: string, sealed: string): Buffer {
    const [, keyId, text = ''] = sealed.split('.');
    const master = this.known.find(({ id }) => id === keyId);
    if (!master) throw new Error(`A secret of ${ownerId} was sealed with neither MASTER_KEY nor MASTER_KEY_PREVIOUS`);
    const body = Buffer.from(text, 'base64url');
    const decipher = createDecipheriv('aes-256-gcm', master.key, body.subarray(0, IV_BYTES));
    decipher.setAAD(Buffer.from(ownerId)).setAuthTag(body.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(body.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
  }
}

function masterKey(secret: string): MasterKey {
  return { id: mac(deriveKey(secret, 'master key id'), '').slice(0, 12), key: deriveKey(secret, 'sealing') };
}
