import { newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { createDatabase } from '../support/database.js';
import { ok } from '../support/http.js';
import { queueBehindLock } from '../support/locks.js';
import { latchkey } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { CALLBACK, TestApp } from '../support/test-app.js';

let stack: Stack;

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
});

const shown = (id: string) => stack.admin.get(`/v1/applications/${id}`);

describe('apps', () => {
  test('create prints keys that work, and show --json prints what the route does', async () => {
    const { json } = await stack.cli([
      ...['apps', 'create', '--name', 'Acme', '--redirect-uri', CALLBACK, 'myapp://cb', '--allow-generate', '--json'],
      ...['--redirect-uri', `${CALLBACK}2`, '--sends-per-ip', '0', '--branding', '{"color":"#112233"}'],
    ]);
    const { secret_key, ...settings } = json;
    expect(settings).toMatchObject({
      redirect_uris: [CALLBACK, 'myapp://cb', `${CALLBACK}2`],
      sends_per_ip: 0,
      branding: { color: '#112233' },
    });
    expect((await newSession(new TestApp(stack.url, json, stack.relay))).user.email_verified).toBe(true);
    const show = await stack.cli(['apps', 'show', json.id, '--json']);
    expect([show.json, ok(await shown(json.id))]).toEqual([settings, settings]);
    expect(show.stdout).not.toContain(secret_key);
  });

  test("update changes what is given, clears with '', and prints a setting a line", async () => {
    const { id } = await stack.createApp({ allowed_origins: ['https://a.example'], reply_to: 'a@example.com' });
    const before = ok(await shown(id));
    const flags = ['--allow-signup', 'false', '--allowed-origin', '', '--reply-to', '', '--name', '007'];
    const { stdout, stderr } = await stack.cli(['apps', 'update', id, ...flags]);
    expect(stderr).toBe('Dropped from allowed_origins: https://a.example\n');
    const after = { ...before, allow_signup: false, allowed_origins: [], reply_to: null, name: '007' };
    expect(ok(await shown(id))).toEqual(after);
    expect(stdout).toMatch(/^name {2,}007\n[^]*^allowed_origins {2,}-\n[^]*^allow_signup {2,}false\n/m);
  });

  test('update adds and removes redirect URIs, loses none to a race, and says what a replacement dropped', async () => {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((host) => `https://${host}.example/cb`);
    const { id } = await stack.createApp({ redirect_uris: [a, b], texts: { en: { subject: 'Hi', button: 'Go' } } });
    const update = (...flags: string[]) => stack.cli(['apps', 'update', id, ...flags]);
    // Commits only once the command waits for the row.
    const addC = `UPDATE applications SET settings = jsonb_set(settings, '{redirect_uris,2}', '"${c}"') WHERE id = '${id}'`;
    const raced = await queueBehindLock(stack.database, addC, [
      () => update('--remove-redirect-uri', b, '--add-redirect-uri', d, '--add-redirect-uri', a),
    ]);
    expect(raced).toMatchObject([{ code: 0, stderr: '' }]);
    const refused = await Promise.all([
      update('--remove-redirect-uri', b, '--name', 'Renamed'),
      update('--add-redirect-uri', 'http://e.example/cb'),
    ]);
    expect(refused).toMatchObject([
      { code: 1, stderr: expect.stringContaining(`has no ${b} to remove`) },
      { code: 1, stderr: expect.stringContaining('use https') },
    ]);
    expect(ok(await shown(id))).toMatchObject({ name: 'Acme', redirect_uris: [a, c, d] });

    const { json, stderr } = await update('--redirect-uri', c, '--texts', '{"en":{"subject":"Ho"}}', '--json');
    expect([json.redirect_uris, stderr]).toEqual([
      [c],
      `Dropped from redirect_uris: ${a}, ${d} (--add-redirect-uri keeps the others)\nDropped from texts: en.button\n`,
    ]);
  });

  test('an application goes by its name too, unless two have it; an id wins over a name', async () => {
    const [shop, twin, otherTwin, gone] = [
      await stack.createApp({ name: 'The Shop' }),
      await stack.createApp({ name: 'Twin' }),
      await stack.createApp({ name: 'Twin' }),
      await stack.createApp({ name: 'The Shop' }),
    ];
    await stack.admin.delete(`/v1/applications/${gone.id}`);
    await stack.createApp({ name: shop.id });
    const [byName, byId, ambiguous] = await Promise.all([
      stack.cli(['apps', 'show', 'The Shop', '--json']),
      stack.cli(['apps', 'show', shop.id, '--json']),
      stack.cli(['users', 'export', '--app', 'Twin']),
    ]);
    expect([byName.json.id, byId.json.id]).toEqual([shop.id, shop.id]);
    expect([ambiguous.code, ambiguous.stdout, ambiguous.stderr]).toEqual([
      1,
      '',
      `latchkey: 2 applications have that name; give one's id: ${twin.id}, ${otherTwin.id}\n`,
    ]);
  });

  test('list is an aligned table, newest first, in which a name cannot steer the terminal', async () => {
    const older = (await stack.createApp()).created;
    const newer = (await stack.createApp({ name: 'A\x1b[2J\n\x9b\u202eB' })).created;
    const [table, json] = await Promise.all([stack.cli(['apps', 'list']), stack.cli(['apps', 'list', '--json'])]);
    const lines = table.stdout.split('\n').slice(0, 3);
    expect(lines.map((line) => line.split(/ {2,}/))).toEqual([
      ['ID', 'NAME', 'PUBLIC_KEY', 'CREATED_AT'],
      [newer.id, String.raw`A\u001b[2J\u000a\u009b\u202eB`, newer.public_key, newer.created_at],
      [older.id, 'Acme', older.public_key, older.created_at],
    ]);
    expect(new Set(lines.map((line) => line.search(/PUBLIC_KEY|za_pub_/))).size).toBe(1);
    expect(json.json).toEqual(ok(await stack.admin.get('/v1/applications')));
    expect(json.stdout).not.toMatch(/[\x9b\u202e]/);
  });

  test('delete asks first, and takes anything but yes for no', async () => {
    const { id } = await stack.createApp({ name: 'Doomed' });
    for (const { code, stderr } of await Promise.all(
      ['\n', ''].map((input) => stack.cli(['apps', 'delete', id], input)),
    )) {
      expect([code, stderr]).toEqual([
        1,
        expect.stringMatching(/^Delete "Doomed".*\[y\/N\] \n.*Nothing was deleted.*\n$/),
      ]);
    }
    expect(outcome(await shown(id))).toBe('200');
    expect(await stack.cli(['apps', 'delete', id], 'y\n').then(({ stdout }) => stdout)).toBe(`Deleted ${id}.\n`);
    expect(outcome(await shown(id))).toBe('404 not_found');
  });

  test('delete --yes does not ask, and removes the users too', async () => {
    const app = await stack.createApp(UNMAILED);
    const { user } = await newSession(app);
    const { json, stderr } = await stack.cli(['apps', 'delete', app.id, '--yes', '--json']);
    expect([json, stderr, (await stack.database.dump()).includes(user.email)]).toEqual([{ success: true }, '', false]);
  });

  test('revoke-sessions asks first, and with --yes signs everyone out, who may then sign in again', async () => {
    const app = await stack.createApp(UNMAILED);
    const sessions = [await newSession(app), await newSession(app)];
    const me = async () => (await Promise.all(sessions.map(({ browser }) => browser.get(`${USERS}/me`)))).map(outcome);
    const asked = await stack.cli(['apps', 'revoke-sessions', app.id], '\n');
    expect([asked.code, asked.stderr]).toEqual([1, expect.stringMatching(/^Sign everyone out of "Acme".*\n.*--yes/)]);
    expect(await me()).toEqual(['200', '200']);
    expect((await stack.cli(['apps', 'revoke-sessions', app.id, '--yes', '--json'])).json).toEqual({ success: true });
    expect(await me()).toEqual(['401 invalid_token', '401 invalid_token']);
    expect((await newSession(app, sessions[0].user.email)).user).toEqual(sessions[0].user);
  });

  test('rotate-secret and rotate-signing-key take the options of their routes', async () => {
    const old = await stack.createApp();
    const [secret, key] = await Promise.all([
      stack.cli(['apps', 'rotate-secret', old.id, '--grace-minutes', '0', '--json']),
      stack.cli(['apps', 'rotate-signing-key', old.id, '--revoke', '--json']),
    ]);
    const renewed = new TestApp(stack.url, { ...old.created, ...secret.json }, stack.relay);
    expect([await renewed.get(USERS), await old.get(USERS)].map(outcome)).toEqual(['200', '401 unauthorized']);
    const { body } = await stack.anonymous.get(`/v1/applications/${old.id}/.well-known/jwks.json`);
    expect(body.keys).toMatchObject([{ kid: key.json.kid }]);
  });

  test.concurrent.each([
    ['create --name Acme', /--name and at least one --redirect-uri/],
    ['create --name Acme --redirect-uri http://example.com/', /redirect_uris.*http/],
    ['update app_none --link-duration-minutes soon', /link_duration_minutes must be a whole number/],
    ['update app_none --texts {', /--texts.*must be JSON/],
    ['update app_none --redirect-uri a:b --add-redirect-uri c:d', /cannot be used with/],
    ['show app_none', /application/],
    ['revoke-sessions app_none --yes', /application/],
    ['list --verbose', /unknown option/],
  ])('apps %s fails with one plain line', async (line, cause) => {
    const { code, stdout, stderr } = await stack.cli(['apps', ...line.split(' ')]);
    expect([code, stdout, stderr.trimEnd().split('\n')]).toEqual([1, '', [expect.stringMatching(cause)]]);
  });
});

test('webhooks are created, rotated, listed with their deliveries and deleted, by the rules of the routes', async () => {
  const app = await stack.createApp({ name: 'Hooked' });
  const route = `/v1/applications/${app.id}/webhooks`;
  const webhooks = (...args: string[]) => stack.cli(['webhooks', ...args, '--app', 'Hooked']);
  const url = `${stack.url}/unused`;
  const [created, refused] = await Promise.all([
    webhooks('create', '--url', url, '--event', 'user.created', '--event', 'user.deleted', '--json'),
    webhooks('create', '--url', url, '--event', 'user.born'),
  ]);
  const { secret, ...webhook } = created.json;
  expect([webhook.events, ok(await stack.admin.get(route))]).toEqual([['user.created', 'user.deleted'], [webhook]]);
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringMatching(/events must each be .*user\.created/)]);

  ok(await app.post(USERS, { email: 'jane@example.com' }));
  const [list, deliveries, rotated] = await Promise.all([
    webhooks('list'),
    webhooks('deliveries', webhook.id, '--json'),
    webhooks('rotate-secret', webhook.id, '--json'),
  ]);
  expect(list.stdout.split('\n')[1].split(/ {2,}/).slice(0, 3)).toEqual([webhook.id, url, 'active']);
  expect(deliveries.json).toMatchObject([{ event_type: 'user.created', status: 'pending' }]);
  expect(deliveries.json).toEqual(ok(await stack.admin.get(`${route}/${webhook.id}/deliveries`)));
  expect([secret, rotated.json.secret]).toEqual(Array(2).fill(expect.stringMatching(/^whsec_/)));
  expect(rotated.json.secret).not.toBe(secret);
  expect((await webhooks('delete', webhook.id)).stdout).toBe(`Deleted ${webhook.id}.\n`);
  expect(ok(await stack.admin.get(route))).toEqual([]);
});

test('keys generate needs no settings, and prints a new key each time', async () => {
  const [plain, json] = await Promise.all([latchkey(['keys', 'generate']), latchkey(['keys', 'generate', '--json'])]);
  const keys = [plain.stdout, `${json.json.master_key}\n`];
  expect(keys).toEqual(Array(2).fill(expect.stringMatching(/^[0-9a-f]{64}\n$/)));
  expect(keys[0]).not.toBe(keys[1]);
});

test('commands ask for migrate, which needs only DATABASE_URL and applies each migration once, also run twice at once', async () => {
  const only = { DATABASE_URL: (await createDatabase({ empty: true })).url };
  const list = () => latchkey(['apps', 'list'], { ...stack.settings, ...only });
  const { code, stderr } = await list();
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^.*latchkey migrate.*\n$/)]);
  const runs = await Promise.all([1, 2].map(() => latchkey(['migrate', '--json'], only)));
  const ledger = await stack.database.query('SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  expect(runs.flatMap(({ json }) => json.applied).sort()).toEqual(ledger.map((row) => row.migration_name));
  expect((await list()).stdout).toBe('No applications.\n');
});
