import { patientFetch } from './stage.mjs';

const attribute = (tag, name) => (new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '').replaceAll('&amp;', '&');

/** Runs no scripts, and reaches `publicUrl` at `url`. It stops at a redirect to anywhere else. */
export class Browser {
  constructor({ url, publicUrl }, cookies = {}) {
    Object.assign(this, { url, publicUrl, cookies });
  }

  /** With `fields`, it posts a form. */
  async open(target, fields) {
    const cookie = Object.entries(this.cookies).map((pair) => pair.join('='));
    const response = await patientFetch(target.replace(this.publicUrl, this.url), {
      redirect: 'manual',
      headers: { cookie: cookie.join('; ') },
      ...(fields && { method: 'POST', body: new URLSearchParams(fields) }),
    });
    const text = await response.text();
    if (response.status >= 400) throw new Error(`${new URL(target).pathname} answered ${response.status}: ${text}`);
    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(';')[0].split('=');
      this.cookies[name] = value;
    }
    const location = response.headers.has('location') && new URL(response.headers.get('location'), target).href;
    return location && location.startsWith(this.publicUrl) ? this.open(location) : { url: target, location, text };
  }

  /** The page's first form. */
  submit({ url, text }, typed) {
    const [form] = /<form.*?<\/form>/s.exec(text);
    const inputs = form.match(/<input[^>]*>/g).map((input) => [attribute(input, 'name'), attribute(input, 'value')]);
    return this.open(new URL(attribute(form, 'action'), url).href, { ...Object.fromEntries(inputs), ...typed });
  }
}
