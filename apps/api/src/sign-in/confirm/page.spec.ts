import { createHash } from 'node:crypto';
import { renderPage } from '@latchkey/pages';
import { BUILT_IN_LANGUAGES } from '@latchkey/presentation';
import { confirmPage, type ConfirmView } from './page.js';

const application = { name: 'Acme', default_locale: 'fr', branding: {} };
const confirm: ConfirmView = { state: 'confirm', locale: 'en', application };
const renderConfirmPage = (view: ConfirmView) => renderPage(confirmPage(view)).html;
const confirmPagePolicy = (view: ConfirmView) => renderPage(confirmPage(view)).headers['content-security-policy'];

describe('the confirm page', () => {
  it('has one button, which posts to its own URL, and nothing for a scanner to follow', () => {
    const page = renderConfirmPage(confirm);
    expect(page.match(/<(?:form|button|script|a)\b/g)).toEqual(['<form', '<button', '<script']);
    expect(page).toContain('<form method="post">');
  });

  it.each([
    ['used', 'already been used'],
    ['expired', 'expired'],
    ['retired', 'replaced or withdrawn'],
    ['invalid', 'not valid'],
    ['error', 'try the link again'],
  ] as const)('says why a link is dead, and offers no button: %s', (state, words) => {
    const page = renderConfirmPage({ state, locale: null });
    expect(page).toContain(words);
    expect(page).not.toContain('<form');
  });

  it.each(BUILT_IN_LANGUAGES)("is in the reader's language: %s", (language) => {
    const page = renderConfirmPage({ ...confirm, locale: `sv, ${language}_XX;q=0.8` });
    expect(page).toContain(`<html lang="${language}" dir="${language === 'ar' ? 'rtl' : 'ltr'}">`);
  });

  it("falls back to the application's language", () => {
    expect(renderConfirmPage({ ...confirm, locale: 'sv' })).toContain('Se connecter');
  });

  it("shows an application's markup as text", () => {
    const odd = '"><script>$&';
    const branding = { color: odd, logo_url: `https://example.com/${odd}` };
    const view = { locale: odd, application: { ...application, name: odd, branding } };
    const page = renderConfirmPage({ ...view, state: 'open-app', url: `myapp://cb?a=${odd}` });
    expect(page).not.toContain('<script');
    expect(page).toContain('href="myapp://cb?a=&quot;&gt;&lt;script&gt;$&amp;"');
  });
});

describe('its policy', () => {
  it("allows the page's own style sheet and script and nothing else, and leaves the form free to redirect", () => {
    const [style, script] = [/<style>(.*)<\/style>/s, /<script>(.*)<\/script>/s].map((element) =>
      createHash('sha256')
        .update(element.exec(renderConfirmPage(confirm))?.[1] ?? '')
        .digest('base64'),
    );
    expect(confirmPagePolicy(confirm)).toBe(
      `default-src 'none'; style-src 'sha256-${style}'; script-src 'sha256-${script}'; base-uri 'none'; frame-ancestors 'none'`,
    );
  });

  it('allows no script on a page without the button', () => {
    expect(confirmPagePolicy({ ...confirm, state: 'used' })).not.toContain('script-src');
  });

  it.each([
    ['https://example.com/logo.png', 'https:'],
    ['http://localhost:8080/logo.png', 'http://localhost:8080'],
    ['http://a;script-src/logo.png', undefined],
    ['javascript:alert(1)', undefined],
  ])('allows a logo only from a plain web address: %s', (logo_url, source) => {
    const policy = confirmPagePolicy({ ...confirm, application: { ...application, branding: { logo_url } } });
    expect(/img-src ([^;]*)/.exec(policy)?.[1]).toBe(source);
  });
});
