import { normalizeDomain } from './domain.js';

describe('normalizeDomain', () => {
  it.each([
    [' Example.COM ', 'example.com'],
    ['1-a.example.c0m', '1-a.example.c0m'],
    ['BÜCHER.example', 'xn--bcher-kva.example'],
    ['xn--bcher-kva.example', 'xn--bcher-kva.example'],
    ['İZMİR.example', 'izmir.example'],
    ['ｅxample。com', 'example.com'],
  ])('reads %j as %j', (given, expected) => {
    expect(normalizeDomain(given, 'domain')).toBe(expected);
  });

  it.each([
    ['', 'no domain'],
    ['localhost', 'without a dot'],
    ['example.com.', 'dot at its start or end'],
    ['example..com', 'two dots'],
    ['-example.com', 'inner hyphens'],
    ['example-.com', 'inner hyphens'],
    ['192.0.2.1', 'ends in a number'],
    ['xn--a.example', 'international'],
    [`${'a'.repeat(64)}.com`, '63 characters'],
    [`${'a.'.repeat(126)}com`, '253 characters'],
  ])('refuses %j with its cause', (given, cause) => {
    expect(() => normalizeDomain(given, 'domain')).toThrow(cause);
  });

  it.each(['ü.example/x', 'ü.example?x', 'ü.example#x', 'ü%41.example', 'ü\u00ad.example', 'a_b.com', '*.example.com'])(
    'refuses %j rather than dropping or decoding a part of it',
    (given) => {
      expect(() => normalizeDomain(given, 'domain')).toThrow('a character other than');
    },
  );
});
