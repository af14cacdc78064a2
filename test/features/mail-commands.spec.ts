import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Stack, startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';
import type { TestApp } from '../support/test-app.js';

let stack: Stack;
let app: TestApp;

beforeAll(async () => {
  stack = await startStack();
  app = await stack.createApp({ include_code: true, templates: { invitation: { sv: { subject: 'Välkommen' } } } });
});

function folderOf(files: Record<string, string | Buffer>): string {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

describe('mail preview', () => {
  const preview = (...flags: string[]) => stack.cli(['mail', 'preview', '--app', app.id, ...flags]);

  test('prints the mail that a worker sends, but for a link and code that work for nobody', async () => {
    const [html, text] = await Promise.all([preview(), preview('--text')]);
    expect(await stack.database.query('SELECT FROM link_requests')).toEqual([]);
    const [link, token] = /^\S+token=(\w+)$/m.exec(text.stdout);
    const sent = await app.mailLink();
    const asSent = (body: string) => body.replaceAll(link, sent.link).replace('12345678', sent.code).trimEnd();
    expect([asSent(html.stdout), asSent(text.stdout)]).toEqual([sent.mail.html.trimEnd(), sent.mail.text.trimEnd()]);
    expect(html.stderr).toBe(`Subject: ${sent.mail.subject}\n`);
    expect((await app.verify(token)).error.code).toBe('invalid_token');
  });

  test.each([
    [['--kind', 'invitation'], 'Alex Doe invited you to Acme', '7 days'],
    [['--kind', 'invitation', '--inviter-name', ''], 'You are invited to Acme', '7 days'],
    [['--kind', 'invitation', '--locale', 'sv-SE'], 'Välkommen', '7 days'],
    [['--kind', 'email_change', '--locale', 'zh-HK'], '確認您在 Acme 的新電子郵件地址', '15分鐘'],
    [['--kind', 'email_changed'], 'Your email address for Acme was changed', 'did not make this change'],
  ])('%j', async (flags, subject, words) => {
    const saying = expect.stringContaining(words);
    expect((await preview(...flags, '--json')).json).toEqual({ subject, text: saying, html: saying });
  });

  test.each([
    [['--kind', 'welcome'], /sign_in, invitation, email_change/],
    [['--locale', 'French!'], /needs a language tag/],
    [['--app', 'app_none'], /application/i],
  ])('refuses %j', async (flags, message) => {
    expect(await preview(...flags)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('apps update', () => {
  const update = async (...flags: string[]) => stack.cli(['apps', 'update', (await stack.createApp()).id, ...flags]);

  test('reads a folder of templates, as editors and file managers leave it', async () => {
    const folder = folderOf({
      'sign_in.fr.subject': '\ufeffVoilà\r\n',
      'sign_in.fr.txt': Buffer.from('\ufeffEntrée :\r\n{{link}}\r\n', 'utf16le'),
      'sign_in.fr.HTML': Buffer.from('\ufeff<a href="{{link}}">Entrée</a>', 'utf16le').swap16(),
      ...{ '.DS_Store': '', 'Thumbs.db': '', 'sign_in.fr.txt~': '' },
    });
    const french = await stack.createApp({ default_locale: 'fr' });
    const { stdout } = await stack.cli(['apps', 'update', french.id, '--templates', folder]);
    expect(stdout).toMatch(/^templates +sign_in\.fr \(html text subject\)$/m);
    const { json } = await stack.cli(['mail', 'preview', '--app', french.id, '--json']);
    expect(json).toEqual({
      subject: 'Voilà',
      text: expect.stringMatching(/^Entrée :\nhttps:\S+\n$/),
      html: expect.stringMatching(/^<a .*>Entrée<\/a>$/),
    });
  });

  test('takes templates as JSON or a JSON file, and headers as JSON', async () => {
    const templates = { email_change: { de: { subject: 'Bestätigen' } } };
    const file = join(folderOf({ 'all.json': JSON.stringify(templates) }), 'all.json');
    for (const given of [file, JSON.stringify(templates)]) {
      const { json } = await update('--templates', given, '--mail-headers', '{"X-Team":"auth"}', '--json');
      expect(json).toMatchObject({ templates, mail_headers: { 'X-Team': 'auth' } });
    }
  });

  test('says where a JSON file is broken', async () => {
    const file = join(folderOf({ 'all.json': '{"sign_in":{},}' }), 'all.json');
    expect((await update('--templates', file)).stderr).toMatch(/not JSON: .*position 14/);
  });

  test.each([
    [{}, /holds no template/],
    [{ 'sign_in.html': '{{link}}' }, /sign_in\.html must be named KIND\.LOCALE/],
    [{ 'sign_in.fr.txt': Buffer.from('Entrée {{link}}', 'latin1') }, /sign_in\.fr\.txt is not UTF-8/],
    [{ 'sign_in.en.txt': '{{link}}\0' }, /templates\.sign_in\.en\.text/],
    [{ 'sign_in.en.txt': '{{url}}' }, /templates\.sign_in\.en\.text names the unknown variable "url"/],
  ])('refuses a folder, with the cause: %#', async (files, message) => {
    const answer = await update('--templates', folderOf(files));
    expect(answer).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });
});
