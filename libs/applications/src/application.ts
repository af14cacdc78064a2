import type { KeyObject } from 'node:crypto';
import type { Config, Rows } from '@latchkey/platform';
import type { Settings } from './settings.js';

/** A key that signs access tokens or ID tokens. Its private part is sealed. */
export type StoredKey = Pick<Rows.SigningKey, 'id' | 'publicJwk' | 'privateKey'>;

/** An application as a request needs it: settings read, keys opened, and what has expired left out. */
export interface Application {
  id: string;
  version: number;
  settings: Settings;
  issuer: string;
  /** The current secret's hash, and the previous one's during its grace. */
  secretHashes: string[];
  keys: Record<'link' | 'code' | 'refresh' | 'counter' | 'browser' | 'grant', KeyObject>;
  signingKey: StoredKey;
  /** What the JWKS lists: the signing key, its successor and recent predecessors. */
  publishedKeys: StoredKey[];
  /** Made with the first client. `ApplicationCache.withIdTokenKey` is sure to know of it as soon as there is one. */
  idTokenKey: StoredKey | undefined;
  publishedIdTokenKeys: StoredKey[];
}

export function issuerOf(config: Config, applicationId: string): string {
  return `${config.publicUrl}/v1/applications/${applicationId}`;
}
