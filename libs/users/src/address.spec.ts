import { LatchkeyError } from '@latchkey/platform';
import fc from 'fast-check';
import { normalizeAddress, normalizeAddressFilter } from './address.js';

const RUNS = { seed: 1, numRuns: 1000 };

describe('normalizeAddress', () => {
  it.each([
    ['lowers the case', 'Jane@Example.COM', 'jane@example.com'],
    ['keeps dots and tags', 'j.doe+news@example.com', 'j.doe+news@example.com'],
    ['keeps the rarer signs', 'a/b=c&d#{e}@example.com', 'a/b=c&d#{e}@example.com'],
    ['trims spaces and invisible characters', '\u200f\u00a0 jane@example.com\u200b\r\n', 'jane@example.com'],
    ['straightens an apostrophe', 'O’Neil@example.com', "o'neil@example.com"],
    ['turns a dotted capital I into i', 'İPEK.I\u0307z@example.com', 'ipek.iz@example.com'],
    ['composes accents', 'Jose\u0301@example.com', 'jos\u00e9@example.com'],
    ['puts the domain in punycode', 'jörg@Bücher.example', 'jörg@xn--bcher-kva.example'],
    ['allows 64 octets before the @', `${'é'.repeat(32)}@example.com`, `${'é'.repeat(32)}@example.com`],
  ])('%s', (_rule, given, expected) => {
    expect(normalizeAddress(given)).toBe(expected);
  });

  it.each([
    [' ', 'is empty'],
    ['jane', 'has no @'],
    ['@example.com', 'nothing before'],
    ['jane@', 'no domain'],
    ['a@example.com, b@example.com', 'is a list'],
    ['a@b@example.com', 'more than one @'],
    ['Jane Doe <jane@example.com>', 'display name'],
    ['jane(work)@example.com', 'comment'],
    ['"jane doe"@example.com', 'quoted'],
    ['mailto:jane@example.com', 'mailto'],
    ['=?utf-8?q?bob?=@example.com', 'encoded word'],
    ['jane%other.example@example.com', 'routing'],
    ['host!jane@example.com', 'routing'],
    ['.jane@example.com', 'misplaced dot'],
    ['jane.@example.com', 'misplaced dot'],
    ['ja..ne@example.com', 'misplaced dot'],
    ['ja ne@example.com', 'a space'],
    ['jane@ example.com', 'a space'],
    ['jane@example.com\r\nBcc: x', 'control'],
    ['jane@example.com\0', 'control'],
    ['ja\u200bne@example.com', 'invisible'],
    ['jane@exam\u00adple.com', 'invisible'],
    ['ja\ud800ne@example.com', 'broken'],
    ['a\u037eb@example.com', 'semicolon'],
    ['jane@[192.0.2.1]', 'address literal'],
    ['jane@example.com/other.example', 'a character other than'],
    [`${'a'.repeat(65)}@example.com`, '64 octets'],
    [`${'é'.repeat(33)}@example.com`, '64 octets'],
    [`${'a'.repeat(64)}@${`${'b'.repeat(61)}.`.repeat(3)}info`, '254 octets'],
  ])('refuses %j with its cause', (given, cause) => {
    expect(() => normalizeAddress(given)).toThrow(cause);
  });

  it('names the field it was given', () => {
    expect(() => normalizeAddress('jane@nowhere', 'reply_to')).toThrow(/^reply_to /);
  });

  const letter = fc.constantFrom(..."abIJ019.-+'’İıßẞΣςÅ\u212a\u0301\u0307\u030c中。ｅ");
  const unit = fc.oneof({ arbitrary: letter, weight: 15 }, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
  const part = fc.string({ unit, minLength: 1, maxLength: 6 });
  const nearAddress = fc.tuple(part, part).map(([local, label]) => `${local}@${label}.example`);

  function attempt(value: string): string | undefined {
    try {
      return normalizeAddress(value);
    } catch (error) {
      if (error instanceof LatchkeyError) return undefined;
      throw error;
    }
  }

  it('changes nothing the second time', () => {
    fc.assert(
      fc.property(nearAddress, (value) => {
        const once = attempt(value);
        return once === undefined || normalizeAddress(once) === once;
      }),
      RUNS,
    );
  });

  it('gives one mailbox at an ASCII domain, or a validation error', () => {
    fc.assert(
      fc.property(fc.oneof(nearAddress, fc.string()), (value) => {
        const address = attempt(value);
        return address === undefined || /^[^\s\p{Cc}@<>(),;:"\\%!]+@[a-z0-9.-]+$/u.test(address);
      }),
      RUNS,
    );
  });

  it('gives the same answer however the address is padded or composed', () => {
    fc.assert(
      fc.property(nearAddress, (value) => attempt(` ${value.normalize('NFD')}\u200e`) === attempt(value)),
      RUNS,
    );
  });
});

describe('normalizeAddressFilter', () => {
  it('reads a space inside as a plus, and trims the others', () => {
    expect(normalizeAddressFilter(' Jane a@example.com ')).toBe('jane+a@example.com');
  });
});
