import { LatchkeyError } from '@latchkey/platform';
import fc from 'fast-check';
import { isAppScheme, isStillAllowed, resolveRedirect, siteOf, withToken } from './redirect.js';

const RUNS = { seed: 1, numRuns: 1000 };
const CB = 'https://app.example.com/cb';
const listed = {
  redirect_uris: ['https://*.preview.example.com/cb', `${CB}?from=mail`, 'http://localhost:3000/cb', 'myapp://in'],
  allow_any_redirect: false,
};
const open = { ...listed, allow_any_redirect: true };

function attempt(requested: string): string | undefined {
  try {
    return resolveRedirect(listed, requested);
  } catch (error) {
    if (error instanceof LatchkeyError) return undefined;
    throw error;
  }
}

describe('resolveRedirect', () => {
  it('defaults to the first entry without a wildcard', () => {
    expect(resolveRedirect(listed, undefined)).toBe(`${CB}?from=mail`);
  });

  it('carries the parsed form of scheme, host, port and path', () => {
    expect(resolveRedirect(listed, 'HTTPS://App.Example.com:443/x/../cb')).toBe(CB);
  });

  it.each([
    `${CB}?s=a%2Bb+c&z=1&a=%7e#top`,
    `${CB}?q=it's&list[]={1|2}&rate=5%`,
    `${CB}?tokens=1&next=token#/route?token=1`,
    'https://pr-12.preview.example.com/cb',
    'http://localhost:51234/cb',
    'myapp://in?x=1',
  ])('keeps %s as given', (requested) => {
    expect(resolveRedirect(listed, requested)).toBe(requested);
  });

  it('percent-encodes what a URL cannot hold', () => {
    expect(resolveRedirect(listed, `${CB}?q=é "<b>"#a b`)).toBe(`${CB}?q=%C3%A9%20%22%3Cb%3E%22#a%20b`);
  });

  it.each([
    `${CB}/`,
    `${CB}/../admin`,
    'http://app.example.com/cb',
    'https://app.example.com:8443/cb',
    'https://app.example.com.other.example/cb',
    'https://preview.example.com/cb',
    'https://a.b.preview.example.com/cb',
    'https://xpreview.example.com/cb',
    'https://*.preview.example.com/cb',
    'http://127.0.0.1:3000/cb',
    'otherapp://in',
  ])('refuses the unlisted %s, unless any redirect is allowed', (requested) => {
    expect(() => resolveRedirect(listed, requested)).toThrow("not among the application's redirect_uris");
    expect(() => resolveRedirect(open, requested)).not.toThrow();
  });

  it.each([
    ['/cb', 'not an absolute URL'],
    ['//app.example.com/cb', 'not an absolute URL'],
    ['app.example.com:443/cb', 'not an absolute URL'],
    ['https://jane:pw@app.example.com/cb', 'user info'],
    ['https://@app.example.com/cb', 'user info'],
    ['https://app.example.com\\cb', 'backslash'],
    ['https://app.example.com/c\tb', 'control character'],
    [`${CB}?a=\ud800`, 'lone surrogate'],
    [`${CB}?token=1`, 'named token'],
    [`${CB}?a=1&%74oken`, 'named token'],
    [' JavaScript:alert(1)', 'javascript: scheme'],
    ['data:text/html,x', 'data: scheme'],
    ['file:///tmp/x', 'file: scheme'],
  ])('refuses %j even when any redirect is allowed', (requested, cause) => {
    expect(() => resolveRedirect(open, requested)).toThrow(new RegExp(`^redirect_url .*${cause}`));
  });

  it('allows 2,048 characters and no more', () => {
    expect(resolveRedirect(listed, `${CB}?`.padEnd(2048, 'a'))).toHaveLength(2048);
    expect(() => resolveRedirect(listed, `${CB}?`.padEnd(2049, 'a'))).toThrow('2,048');
  });

  it('leads a browser only to a listed place', () => {
    const piece = fc.constantFrom(...'/\\@:.#?% \t', '', '..', '%2e', '%2f', ':443', 'other.example', '/cb');
    const noise = fc.oneof(fc.constant(''), fc.string({ unit: piece, maxLength: 3 }));
    fc.assert(
      fc.property(noise, noise, noise, (before, between, after) => {
        const stored = attempt(`https://${before}app.example.com${between}/cb${after}`);
        if (stored === undefined) return true;
        const url = new URL(withToken(stored, 'mlk_1'));
        return url.origin + url.pathname === CB && url.username === '' && url.searchParams.get('token') === 'mlk_1';
      }),
      RUNS,
    );
  });

  it("delivers the caller's parameters and fragment, with the token last", () => {
    const unit = fc.constantFrom(..."ab=&?#+%' é😀<", '%2B', '%26');
    fc.assert(
      fc.property(fc.string({ unit }), (tail) => {
        const given = new URL(`${CB}?${tail}`);
        const stored = resolveRedirect(listed, `${CB}?${tail}`);
        const link = new URL(withToken(stored, 'mlk_1'));
        expect([...link.searchParams]).toEqual([...given.searchParams, ['token', 'mlk_1']]);
        expect(link.hash).toBe(given.hash);
        expect(resolveRedirect(listed, stored)).toBe(stored);
      }),
      RUNS,
    );
  });
});

describe('withToken', () => {
  it.each([
    [CB, `${CB}?token=t`],
    [`${CB}?`, `${CB}?token=t`],
    [`${CB}?a=why?`, `${CB}?a=why?&token=t`],
    [`${CB}?s=a%2Bb#top`, `${CB}?s=a%2Bb&token=t#top`],
    [`${CB}#/route?a=1`, `${CB}?token=t#/route?a=1`],
  ])('ends the query of %s with the token', (url, expected) => {
    expect(withToken(url, 't')).toBe(expected);
  });
});

describe('isAppScheme', () => {
  it('is true for all but http and https', () => {
    expect(['myapp://in', 'httpsapp://in', CB, 'http://localhost/'].map(isAppScheme)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('isStillAllowed', () => {
  it.each([
    `${CB}?s=${'é'.repeat(1000)}#top`,
    'https://a.preview.example.com/cb',
    'http://localhost:1/cb',
    'myapp://in?s=1',
  ])('holds for what send allowed, until its entry is removed (%#)', (requested) => {
    const stored = resolveRedirect(listed, requested);
    expect(isStillAllowed(listed, stored)).toBe(true);
    expect(isStillAllowed({ ...listed, redirect_uris: [`${CB}/other`] }, stored)).toBe(false);
  });

  it('does not hold for an erased link, even where anything is allowed', () => {
    expect([isStillAllowed(open, 'https://any.example/'), isStillAllowed(open, '')]).toEqual([true, false]);
  });
});

describe('siteOf', () => {
  it.each([
    [`${CB}?state=private#top`, 'https://app.example.com/'],
    ['https://a.preview.example.com/cb', 'https://a.preview.example.com/'],
    ['http://localhost:5173/cb', 'http://localhost:5173/'],
    ['https://removed.example.com/cb', 'https://app.example.com/'],
    ['myapp://in', 'https://app.example.com/'],
    ['', 'https://app.example.com/'],
  ])('of %j is %s', (stored, site) => {
    expect(siteOf(listed, stored)).toBe(site);
  });

  it('prefers a public site to loopback, and is never a wildcard or an app', () => {
    const siteAmong = (...redirect_uris: string[]) => siteOf({ ...listed, redirect_uris }, 'myapp://in');
    expect(siteAmong('http://localhost:3000/cb', CB)).toBe('https://app.example.com/');
    expect(siteAmong('https://*.example.com/cb', 'myapp://in')).toBeUndefined();
  });
});
