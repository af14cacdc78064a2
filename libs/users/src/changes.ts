import type { Rows } from '@latchkey/platform';
import { normalizeAddress } from './address.js';
import { checkClaims, checkExternalId, checkMetadata, checkName } from './profile.js';

export interface UserChanges {
  email?: string;
  name?: string | null;
  metadata?: object;
  claims?: object;
  status?: Rows.UserStatus;
  external_id?: string | null;
}

export function normalizeChanges(given: UserChanges): UserChanges {
  if (typeof given.name === 'string') checkName(given.name);
  if (typeof given.external_id === 'string') checkExternalId(given.external_id);
  if (given.metadata !== undefined) checkMetadata(given.metadata);
  if (given.claims !== undefined) checkClaims(given.claims);
  return { ...given, email: given.email === undefined ? undefined : normalizeAddress(given.email) };
}
