import { checkClaims, checkMetadata, checkName } from './profile.js';

const nested = (depth: number): unknown => JSON.parse(`${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`);
const ofBytes = (bytes: number): unknown => ({ a: 'x'.repeat(bytes - '{"a":""}'.length) });

describe('checkName', () => {
  it('allows 255 characters, however they are encoded', () => {
    expect(() => checkName('😀'.repeat(255))).not.toThrow();
    expect(() => checkName('a'.repeat(256))).toThrow('name is longer than 255');
  });

  it.each(['a\0', 'a\udc00'])('refuses the unstorable %j', (name) => {
    expect(() => checkName(name)).toThrow('cannot be stored');
  });
});

describe.each([
  ['metadata', checkMetadata, 8192],
  ['claims', checkClaims, 2048],
])('%s', (field, check, maxBytes) => {
  it.each([[null], [[]], ['{}'], [1]])('is an object, not %j', (value) => {
    expect(() => check(value)).toThrow(`${field} must be a JSON object`);
  });

  it(`holds at most ${maxBytes} bytes of JSON`, () => {
    expect(() => check(ofBytes(maxBytes))).not.toThrow();
    expect(() => check(ofBytes(maxBytes + 1))).toThrow('KiB');
    expect(() => check({ a: 'é'.repeat(maxBytes / 2) })).toThrow('KiB');
  });

  it('is at most 10 deep, and far more does not overflow the stack', () => {
    expect(() => check(nested(10))).not.toThrow();
    expect(() => check({ a: [nested(9)] })).toThrow('10 deep');
    expect(() => check(nested(20_000))).toThrow('10 deep');
  });

  it('holds only what PostgreSQL can store', () => {
    expect(() => check({ a: [{ b: '\0' }] })).toThrow('cannot be stored');
    expect(() => check({ a: { '\ud800': 1 } })).toThrow('cannot be stored');
    expect(() => check(JSON.parse('{"a":1e999}'))).toThrow('too large');
  });
});

describe('checkClaims', () => {
  it.each(['iss', 'aud', 'application_id', 'sub', 'sid', 'email', 'email_verified', 'iat', 'exp', 'jti', 'nbf'])(
    'reserves %s at the top level only',
    (name) => {
      expect(() => checkClaims({ [name]: null })).toThrow(`the name ${name}`);
      expect(() => checkClaims({ org: { [name]: 1 } })).not.toThrow();
    },
  );
});
