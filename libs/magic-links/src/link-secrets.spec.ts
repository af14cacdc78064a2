import { readTypedCode } from './link-secrets.js';

describe('a typed code', () => {
  it('is read in the decimal digits of every script that Intl knows', () => {
    const written = Intl.supportedValuesOf('numberingSystem')
      .map((numberingSystem) => new Intl.NumberFormat('en', { numberingSystem, useGrouping: false }))
      .map((format) => [format.format(12345678), format.format(90909090)])
      .filter(([digits]) => /^\p{Nd}+$/u.test(digits));
    expect(written.length).toBeGreaterThan(60);
    expect(written.map((pair) => pair.map(readTypedCode))).toEqual(written.map(() => ['12345678', '90909090']));
  });

  it('may mix scripts, and hold direction marks', () => {
    expect(readTypedCode('\u200f١٢۳۴-५6 ７8\u200e')).toBe('12345678');
  });
});
