import { existsSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { eventsOf, newLink, newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { ok } from '../support/http.js';
import { spawnLatchkey } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';
import type { TestApp } from '../support/test-app.js';

let stack: Stack;
const folder = tempDir();

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
});

function save(content: string | Buffer): string {
  const path = join(folder, `file-${readdirSync(folder).length}`);
  writeFileSync(path, content);
  return path;
}

const users = (command: string, { id }: { id: string }, ...more: string[]) =>
  stack.cli(['users', command, '--app', id, ...more]);

/** Everything stored but the ids. */
async function stored({ id }: TestApp): Promise<string[]> {
  const rows = await stack.database.query(
    `SELECT (to_jsonb(u) - 'id' - 'application_id')::text AS row FROM users u WHERE application_id = $1 ORDER BY email`,
    [id],
  );
  return rows.map(({ row }) => row);
}

test('a user, named by id or address, is shown, signed out, disabled, enabled and deleted', async () => {
  const [app, other] = [await stack.createApp(UNMAILED), await stack.createApp()];
  const { user, browser } = await newSession(app);
  const route = `${USERS}/${user.id}`;
  const [shown, elsewhere, asked] = await Promise.all([
    users('show', app, ` ${user.email.toUpperCase()} `, '--json'),
    users('disable', other, user.id),
    users('delete', app, user.id),
  ]);
  expect(shown.json).toEqual(ok(await app.get(route)));
  expect([shown.json.status, elsewhere.code, elsewhere.stderr]).toEqual(['active', 1, 'latchkey: No such user\n']);
  expect([asked.code, asked.stderr]).toEqual([
    1,
    expect.stringMatching(/^Delete .*@.*\[y\/N\] \n.*Nobody was deleted/),
  ]);

  expect((await users('sign-out', app, user.email, '--json')).json).toEqual({ success: true });
  expect(outcome(await browser.get(`${USERS}/me`))).toBe('401 invalid_token');
  const again = await newSession(app, user.email);
  expect((await users('disable', app, user.id)).stdout).toMatch(/^status +disabled$/m);
  expect(outcome(await again.browser.get(`${USERS}/me`))).toBe('401 invalid_token');
  expect((await users('enable', app, user.email, '--json')).json).toMatchObject({ id: user.id, status: 'active' });
  const ended = await eventsOf(app, 'type=user.session_revoked');
  expect(ended.map(({ data }) => data.reason)).toEqual(['revoked_by_server', 'user_disabled']);

  expect((await users('delete', app, user.email, '--yes')).stdout).toBe(`Deleted ${user.id}.\n`);
  expect((await stack.database.dump()).includes(user.email)).toBe(false);
});

test('users list and links list are aligned tables, in which a name cannot steer the terminal', async () => {
  const app = await stack.createApp(UNMAILED);
  ok(await app.post(USERS, { email: 'oldest@example.com' }));
  const wide = ok(await app.post(USERS, { email: 'wide@example.com', name: '山田太郎' }));
  const { browser } = await newSession(app, 'jane+a@example.com');
  ok(await browser.patch(`${USERS}/me`, { name: '\x1b]0;x\x07\r\nJane' }));
  await newLink(app, wide.email);
  const [table, json, links] = await Promise.all([
    users('list', app, '--limit', '2'),
    users('list', app, '--email', 'Jane+a@example.com', '--json'),
    stack.cli(['links', 'list', '--app', app.id, '--email', 'jane+a@example.com']),
  ]);
  const [jane] = ok(await app.get(`${USERS}?limit=1`));
  const lines = table.stdout.trimEnd().split('\n');
  expect(lines.map((line) => line.split(/ {2,}/))).toEqual([
    ['ID', 'EMAIL', 'NAME', 'STATUS', 'CREATED_AT', 'LAST_LOGIN_AT'],
    [jane.id, jane.email, String.raw`\u001b]0;x\u0007\u000d\u000aJane`, 'active', jane.created_at, jane.last_login_at],
    [wide.id, wide.email, wide.name, 'active', wide.created_at, '-'],
  ]);
  // Each of the four wide characters fills two columns.
  expect(lines[2].indexOf('active') + 4).toBe(lines[0].indexOf('STATUS'));
  expect([table.stderr, json.json]).toEqual([expect.stringContaining('raise --limit'), [jane]]);
  expect(links.stdout).toMatch(/^ID +EMAIL .*\nmlr_\w+ +jane\+a@example\.com +\S+ +used +none +0 +-\n$/);
});

describe('import', () => {
  test('a dry run counts what an import does; bad rows are named by line; and it can be run again', async () => {
    const app = await stack.createApp({ ...UNMAILED, allow_signup: false });
    ok(await app.post(USERS, { email: 'old@example.com', name: 'Kept' }));
    const before = await stored(app);
    const file = save(
      [
        'E-Mail,Name,Claims,Shoe \x1b[31msize',
        'Jane@Example.com,"Jane\nDoe"',
        'not an address,Bad',
        'old@example.com,Overwritten',
        'jane@example.com,Second',
        'bob@example.com,Bob,"{""sub"":1}"',
        'eve@example.com',
      ].join('\n'),
    );
    const dry = await users('import', app, file, '--dry-run', '--json');
    expect([dry.code, dry.json]).toEqual([1, { imported: 2, skipped: 2, failed: 2, dry_run: true }]);
    expect(dry.stderr.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^Warning: .*Shoe \\u001b\[31msize/),
      expect.stringMatching(/^Line 4: email /),
      expect.stringMatching(/^Line 7: claims .*sub/),
    ]);
    expect(await stored(app)).toEqual(before);

    const real = await users('import', app, file);
    expect([real.code, real.stdout, real.stderr]).toEqual([
      1,
      'Imported 2; skipped 2 already there; 2 bad.\n',
      dry.stderr,
    ]);
    expect((await users('import', app, file, '--json')).json).toEqual({
      imported: 0,
      skipped: 4,
      failed: 2,
      dry_run: false,
    });
    expect(ok(await app.get(USERS)).map(({ name }) => name)).toEqual([null, 'Jane\nDoe', 'Kept']);
    expect([ok(await app.get('/v1/auth/magic-link/requests')), (await eventsOf(app)).length]).toEqual([[], 1]);
    expect((await newSession(app, 'jane@example.com')).user.name).toBe('Jane\nDoe');
  });

  test('takes the encoding and the delimiter that it is given', async () => {
    const app = await stack.createApp();
    const file = save(Buffer.from('name~email\r\nDvo\xf8\xe1k~d@example.com\r\n', 'latin1'));
    expect((await users('import', app, file, '--encoding', 'windows-1250', '--delimiter', '~')).code).toBe(0);
    expect(ok(await app.get(USERS))).toMatchObject([{ name: 'Dvořák', email: 'd@example.com' }]);
  });

  test('a fault of the whole file is one plain line, and changes nothing, however late it comes', async () => {
    const app = await stack.createApp();
    const good = Array.from({ length: 2500 }, (_, n) => `u${n}@example.com,Name\n`).join('');
    const runs = await Promise.all([
      users('import', app, save(`email,name\n${good}last@example.com,"Never closed\n`)),
      users('import', app, join(folder, 'missing\x1b[2J.csv')),
      users('import', { id: 'app_none' }, save(good)),
    ]);
    expect(runs.map(({ code, stdout, stderr }) => [code, stdout, stderr])).toEqual(
      ['2502', String.raw`missing\\u001b`, 'application'].map((cause) => [
        1,
        '',
        expect.stringMatching(`^latchkey: .*${cause}.*\n$`),
      ]),
    );
    expect(await stored(app)).toEqual([]);
  });
});

describe('export', () => {
  const NAMES = [
    '=SUM(A1)',
    '-5',
    '+1',
    '@x',
    '\t=1',
    "'=1",
    "'",
    '',
    ' padded ',
    'a,"b";\r\nc',
    'null',
    'Zoë 😀',
    null,
  ];
  const ODD =
    '{"__proto__":{"a":1},"$type":"DateTime","toJSON":1,"big":1e21,"id":12345678901234567000,"s":"\\n\\u2028"}';
  let app: TestApp;

  beforeAll(async () => {
    app = await stack.createApp(UNMAILED);
    for (const [n, name] of NAMES.entries()) ok(await app.post(USERS, { email: `n${n}@example.com`, name }));
    const { id } = ok(
      await app.post(USERS, `{"email":"+odd@bücher.example","external_id":"=007","metadata":${ODD},"claims":${ODD}}`),
    );
    ok(await app.patch(`${USERS}/${id}`, { status: 'disabled' }));
    await newSession(app, "'zoë@example.com");
    // More than two pages, all made in one instant.
    await stack.database.query(
      `INSERT INTO users (id, application_id, email, created_at)
       SELECT 'usr_' || n, $1, n || '@example.com', '1969-07-20 20:17:40.123Z' FROM generate_series(1, 2200) n`,
      [app.id],
    );
  });

  test('as CSV holds no formula, and loses nothing when imported into another application', async () => {
    const { stdout, stderr } = await users('export', app);
    const cells: string[] = parse(stdout).flat();
    expect([stderr, cells.filter((cell) => /^[=+\-@\t\r]/.test(cell))]).toEqual(['', []]);
    const copy = await stack.createApp();
    const run = await users('import', copy, save(stdout));
    expect([run.code, run.stderr]).toEqual([0, '']);
    expect(await stored(copy)).toEqual(await stored(app));
  });

  test('as JSON, into a file that only its owner can read, loses nothing either', async () => {
    const [path, copy] = [join(folder, 'users.json'), await stack.createApp()];
    expect((await users('export', app, '--json', '--output', path)).stdout).toBe('');
    expect([JSON.parse(readFileSync(path, 'utf8')).length, statSync(path).mode & 0o777]).toEqual([2215, 0o600]);
    const run = await users('import', copy, path);
    expect([run.code, run.stderr]).toEqual([0, '']);
    expect(await stored(copy)).toEqual(await stored(app));
  });

  test('into a reader that stops early is no failure', async () => {
    const child = spawnLatchkey(['users', 'export', '--app', app.id], stack.settings);
    child.process.stdout.destroy();
    expect([await child.exited, child.stderr]).toEqual([0, '']);
  });

  (existsSync('/dev/full') ? test : test.skip)('onto a full disk fails, and says so', async () => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'] as never;
    const redirected = spawnLatchkey(['users', 'export', '--app', app.id], stack.settings, { stdio });
    const named = await users('export', await stack.createApp(), '--output', '/dev/full');
    const failure = [1, expect.stringMatching(/^latchkey: .*no space left.*\n$/)];
    expect([await redirected.exited, redirected.stderr]).toEqual(failure);
    expect([named.code, named.stderr]).toEqual(failure);
  });
});

test('a large import leaves statistics behind, without which each page of an export would sort every user', async () => {
  // Autovacuum would hold the lock that the import does not wait for.
  await stack.database.query('ALTER TABLE users SET (autovacuum_enabled = false)');
  const rows = Array.from({ length: 1500 }, (_, n) => `u${n}@example.com\n`).join('');
  expect((await users('import', await stack.createApp(), save(`email\n${rows}`))).code).toBe(0);
  const analysed = `SELECT last_analyze IS NOT NULL AS analysed FROM pg_stat_user_tables WHERE relname = 'users'`;
  expect(await stack.database.query(analysed)).toEqual([{ analysed: true }]);
});
