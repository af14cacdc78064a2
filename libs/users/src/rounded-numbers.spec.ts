import { keysWithRoundedNumber } from './rounded-numbers.js';

describe('keysWithRoundedNumber', () => {
  it.each([
    '9007199254740993',
    '-9007199254740993',
    '9007199254740993.0',
    '9.007199254740993e15',
    '90071992547409930E-1',
    '1152921504606846976',
    '123456789012345678901234567890',
  ])('finds %s, at any depth', (number) => {
    expect(keysWithRoundedNumber(`{"a":1,"b":{"c":[${number}]}}`)).toEqual(['b']);
  });

  it.each([
    '9007199254740991',
    '9007199254740992',
    '-9007199254740994',
    '1705312800000000000',
    '1000000000000000000000',
    '1.7976931348623157e+308',
    '0.12345678901234567890',
    '9007199254740993.5',
    '"9007199254740993"',
    '"\\"9007199254740993"',
    '{"9007199254740993":1}',
  ])('passes %s', (value) => {
    expect(keysWithRoundedNumber(`{"a":${value}}`)).toEqual([]);
  });

  it('does not blame a key that holds what another number is rounded to', () => {
    expect(keysWithRoundedNumber('{"a":9007199254740992,"b":9007199254740993}')).toEqual(['b']);
  });

  it('does not overflow the stack on a deep value', () => {
    expect(keysWithRoundedNumber(`{"a":${'['.repeat(20_000)}9007199254740993${']'.repeat(20_000)}}`)).toEqual(['a']);
  });
});
