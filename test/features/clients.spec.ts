import { outcome } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { createClient, Visitor } from '../support/hosted.js';
import { Caller, ok } from '../support/http.js';
import { queueBehindLock } from '../support/locks.js';
import { startService } from '../support/processes.js';
import { PUBLIC_URL, type Stack, startStack } from '../support/stack.js';
import { CALLBACK, type TestApp } from '../support/test-app.js';

const WIKI = { name: 'Wiki', redirect_uris: [CALLBACK] };

let stack: Stack;
let app: TestApp;

const at = (path = '') => `/v1/applications/${app.id}${path}`;
const create = async (more = {}) => ok(await stack.admin.post(at('/clients'), { ...WIKI, ...more }));
const rowsOf = (table: string) => stack.database.query(`SELECT * FROM ${table} WHERE application_id = $1`, [app.id]);

beforeAll(async () => {
  stack = await startStack({ apis: 1, workers: 0 });
  // The second one is behind proxies.
  stack.apis.push(await startService('api', { ...stack.settings, TRUSTED_PROXIES: '127.0.0.1, 10.0.0.0/8' }));
});

beforeEach(async () => {
  app = await stack.createApp({ name: expect.getState().currentTestName });
});

describe('the routes', () => {
  test('the secret is shown once, is in no dump or log, and opens no other route', async () => {
    const { client_secret, ...client } = await create();
    expect(client).toMatchObject({ ...WIKI, public: false, post_logout_redirect_uris: [], issuer: PUBLIC_URL + at() });
    expect(ok(await stack.admin.get(at('/clients')))).toEqual([client]);
    expect(ok(await stack.admin.get(at(`/clients/${client.client_id}`)))).toEqual(client);
    expect((await stack.database.dump()) + stack.logs()).not.toContain(client_secret.slice(-40));
    const asBackend = new Caller(stack.url, { ...app.headers, 'x-application-secret': client_secret });
    expect(outcome(await asBackend.get('/v1/auth/users'))).toBe('401 unauthorized');
  });

  test('a public client has no secret, and cannot be given one', async () => {
    const { client_id, client_secret } = await create({ public: true });
    expect(client_secret).toBeNull();
    expect(outcome(await stack.admin.post(at(`/clients/${client_id}/rotate-secret`)))).toBe('409 conflict');
    expect(outcome(await stack.admin.patch(at(`/clients/${client_id}`), { public: false }))).toBe(
      '400 validation_error public',
    );
  });

  test('a change replaces what it gives, and keeps the rest', async () => {
    const { client_secret, ...client } = await create({ post_logout_redirect_uris: [CALLBACK] });
    const change = async (body) => ok(await stack.admin.patch(at(`/clients/${client.client_id}`), body));
    expect(await change({})).toEqual(client);
    const changes = { redirect_uris: ['com.example.app:/cb'], post_logout_redirect_uris: [] };
    expect(await change(changes)).toEqual({ ...client, ...changes });
  });

  test('a bad field is named, on create and on change', async () => {
    const { client_id } = await create();
    const bad = {
      name: [' ', 'a\nb', 'a\0', 'a'.repeat(256), null],
      redirect_uris: [[], CALLBACK, [null], ['\ud800'], ['javascript:alert(1)'], null],
      post_logout_redirect_uris: [['https://*.example.com/'], null],
    };
    for (const [field, value] of Object.entries(bad).flatMap(([name, values]) => values.map((each) => [name, each]))) {
      const created = await stack.admin.post(at('/clients'), { ...WIKI, [field]: value });
      const changed = await stack.admin.patch(at(`/clients/${client_id}`), { [field]: value });
      expect([value, outcome(created), outcome(changed)]).toEqual([
        value,
        ...Array(2).fill(`400 validation_error ${field}`),
      ]);
    }
    for (const method of ['GET', 'PATCH', 'DELETE']) {
      expect(outcome(await stack.admin.call(method, at('/clients/%00')))).toBe('404 not_found');
    }
  });

  test('clients go with their application', async () => {
    await create();
    ok(await stack.admin.delete(at()));
    expect(await rowsOf('clients')).toEqual([]);
    expect(outcome(await stack.admin.post(at('/clients'), WIKI))).toBe('404 not_found');
  });
});

test("a client's old secret and a deleted client stop at once on another pod", async () => {
  const client = (await createClient(stack, app)).on(stack.apis[1]);
  // Only a client that is let in gets as far as its grant.
  const outcomeWith = async (client_secret: string) => (await client.refresh('none', { client_secret })).outcome;
  const old = client.created.client_secret;
  expect(await outcomeWith(old)).toBe('400 invalid_grant');
  const { client_secret } = ok(await stack.admin.post(at(`/clients/${client.id}/rotate-secret`)));
  expect([await outcomeWith(old), await outcomeWith(client_secret)]).toEqual([
    '401 invalid_client',
    '400 invalid_grant',
  ]);
  ok(await stack.admin.delete(at(`/clients/${client.id}`)));
  expect(await outcomeWith(client_secret)).toBe('401 invalid_client');
});

describe("a visitor's address", () => {
  async function addressesAt(pod: number, headers: string[]): Promise<string[]> {
    const [client, found] = [await createClient(stack, app), []];
    for (const header of headers) {
      const { id } = await client.ask(new Visitor(stack.apis[pod].url, { 'x-forwarded-for': header }));
      found.push((await stack.database.query('SELECT client_ip FROM link_requests WHERE id = $1', [id]))[0].client_ip);
    }
    return found;
  }

  test('is read from the right of X-Forwarded-For, past the trusted hops', async () => {
    const cases = {
      '': '127.0.0.1',
      '203.0.113.9': '203.0.113.9',
      '198.51.100.1, 203.0.113.9, 10.1.2.3': '203.0.113.9',
      '203.0.113.9:4711, ::ffff:10.1.2.3': '203.0.113.9',
      '10.9.9.9, [2001:DB8::1]:443': '2001:db8::1',
      '10.9.9.9, 10.1.2.3': '10.9.9.9',
      '198.51.100.1, unknown, 10.1.2.3': '10.1.2.3',
    };
    expect(await addressesAt(1, Object.keys(cases))).toEqual(Object.values(cases));
    expect(stack.apis[1].output).not.toContain('TRUSTED_PROXIES');
  });

  test("is the peer's when no proxy is trusted, and the log says once what to set", async () => {
    expect(await addressesAt(0, ['203.0.113.9', '203.0.113.10'])).toEqual(['127.0.0.1', '127.0.0.1']);
    await eventually(() => expect(stack.apis[0].output.match(/"peer":"127.0.0.1".*TRUSTED_PROXIES/g)).toHaveLength(1));
  });
});

describe('the key for ID tokens', () => {
  const published = async (pod = 0) =>
    (await new Caller(stack.apis[pod].url).get(at('/.well-known/jwks.json'))).body.keys;
  const algorithms = async (pod = 0) => (await published(pod)).map(({ alg }) => alg);
  const rotate = async (body?: object) => ok(await stack.admin.post(at('/rotate-signing-key'), body));

  test('comes with the first client, after the ES256 key, and at once on a pod that had cached none', async () => {
    await rotate({ revoke: true });
    expect(await algorithms(1)).toEqual(['ES256']);
    await create();
    const text = expect.any(String);
    expect(await published(1)).toEqual([
      expect.objectContaining({ alg: 'ES256' }),
      { kty: 'RSA', alg: 'RS256', use: 'sig', kid: text, n: text, e: 'AQAB' },
    ]);
  });

  test('is one, when two pods make a first client at once', async () => {
    const admins = stack.apis.map(({ url }) => new Caller(url, stack.admin.headers));
    (await Promise.all(admins.map((admin) => admin.post(at('/clients'), WIKI)))).forEach(ok);
    expect([(await rowsOf('clients')).length, (await rowsOf('id_token_keys')).length]).toEqual([2, 1]);
  });

  test('is rotated and revoked with the other', async () => {
    await create();
    await rotate();
    const before = await published();
    expect(await algorithms()).toEqual(['ES256', 'ES256', 'RS256', 'RS256']);
    const times = (table: string) =>
      stack.database.query(
        `SELECT CASE WHEN expires_at IS NULL THEN signs_from END AS starts, expires_at FROM ${table}
         WHERE application_id = $1 ORDER BY signs_from`,
        [app.id],
      );
    expect(await times('id_token_keys')).toEqual(await times('signing_keys'));

    await rotate({ revoke: true });
    expect(await algorithms()).toEqual(['ES256', 'RS256']);
    expect((await published()).filter(({ kid }) => before.some((key) => key.kid === kid))).toEqual([]);
  });
});

test('the commands manage a client', async () => {
  const run = (command: string, ...args: string[]) =>
    stack.cli(['clients', command, '--app', app.created.name, ...args]);
  const [other, raced] = ['http://127.0.0.1/cb', 'http://127.0.0.1/raced'];
  const { client_id, client_secret } = (await run('create', '--name', 'Wiki', '--redirect-uri', CALLBACK, '--json'))
    .json;
  // Commits only once the command waits for the row.
  const addRaced = `UPDATE clients SET redirect_uris = redirect_uris || '{${raced}}' WHERE id = '${client_id}'`;
  const [updated] = await queueBehindLock(stack.database, addRaced, [
    () => run('update', client_id, '--add-redirect-uri', other, '--json'),
  ]);
  expect([updated.json.redirect_uris, updated.stderr]).toEqual([[CALLBACK, raced, other], '']);
  const [rotated, listed] = await Promise.all([run('rotate-secret', client_id), run('list')]);
  expect(rotated.stdout).toMatch(/^client_secret +za_cs_\w{48}$/m);
  expect(rotated.stdout).not.toContain(client_secret);
  expect(listed.stdout).toContain(`${client_id}  Wiki  false   ${CALLBACK}, ${raced}, ${other}`);
  expect((await run('delete', client_id, '--yes')).code).toBe(0);
  expect(await rowsOf('clients')).toEqual([]);
});
