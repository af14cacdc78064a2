import { invalid, isStorable } from '@latchkey/platform';

const MAX_NAME_LENGTH = 255;
const MAX_METADATA_KIB = 8;
const MAX_CLAIMS_KIB = 2;
const MAX_DEPTH = 10;
const UNSTORABLE = 'contains U+0000 or a lone surrogate, which cannot be stored; remove it';

/** The claims that an access token has of its own, and `nbf`, which would change when it is valid. */
const RESERVED_CLAIMS = [
  'iss',
  'aud',
  'application_id',
  'sub',
  'sid',
  'email',
  'email_verified',
  'iat',
  'exp',
  'jti',
  'nbf',
];

export function checkName(name: string): void {
  // Counts code points, as PostgreSQL does.
  if (name.length > MAX_NAME_LENGTH && Array.from(name).length > MAX_NAME_LENGTH) {
    throw invalid('name', `is longer than ${MAX_NAME_LENGTH} characters`);
  }
  if (!isStorable(name)) throw invalid('name', UNSTORABLE);
}

export function checkMetadata(value: unknown): void {
  checkObject(value, 'metadata', MAX_METADATA_KIB);
}

export function checkClaims(value: unknown): void {
  checkObject(value, 'claims', MAX_CLAIMS_KIB);
  const reserved = RESERVED_CLAIMS.find((name) => Object.hasOwn(value, name));
  if (reserved) throw invalid('claims', `may not use the name ${reserved}, which access tokens reserve; rename it`);
}

function checkObject(value: unknown, field: string, maxKib: number): asserts value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalid(field, 'must be a JSON object, such as {"plan":"pro"}');
  }
  // Depth first: JSON.stringify overflows the stack on a value nested deeply enough.
  checkValue(value, field, 1);
  if (Buffer.byteLength(JSON.stringify(value)) > maxKib * 1024) {
    throw invalid(field, `is larger than ${maxKib} KiB as JSON; keep large data in your own database`);
  }
}

function checkValue(value: unknown, field: string, depth: number): void {
  if (typeof value === 'string' && !isStorable(value)) throw invalid(field, UNSTORABLE);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw invalid(field, 'contains a number too large to store; give it as a string');
  }
  if (typeof value !== 'object' || value === null) return;

  if (depth > MAX_DEPTH) throw invalid(field, `is nested more than ${MAX_DEPTH} deep; flatten it`);
  for (const [key, member] of Object.entries(value)) {
    if (!isStorable(key)) throw invalid(field, UNSTORABLE);
    checkValue(member, field, depth + 1);
  }
}
