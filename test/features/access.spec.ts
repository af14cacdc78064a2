import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { newSession, outcome, UNMAILED, USERS } from '../support/accounts.js';
import { Caller, ok } from '../support/http.js';
import { openApiDocument } from '../support/openapi.js';
import { Child, ROOT, type Service, startService } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const ORIGIN = 'https://app.example.com';
const UNDOCUMENTED =
  /^(GET|HEAD) \/(openapi\.json|docs(\/.*)?|v1\/sign-in\/assets\/.*)$|^OPTIONS \/v1\/auth\/(users\/me|sessions(\/revoke-all|\/{id})?)$/;
/** Discovery describes these, and they check their own credentials. */
const OPENID =
  / \/v1\/applications\/{id}\/(\.well-known\/openid-configuration|authorize|token|userinfo|revoke|logout|sign-in(\/.*)?)$/;
const OPEN = /^\/(healthz|readyz|confirm|v1\/applications\/{id}\/\.well-known\/jwks\.json)$/;
const ACCESS = {
  'applicationKey,applicationSecret': 'server',
  'accessToken,applicationKey': 'user',
  adminToken: 'admin',
};
/** Earlier requests are added to it within a second. */
const WRITTEN_LATER = ['totals'];

type Route = { method: string; path: string; access?: string; documented: boolean };
type Tenant = Awaited<ReturnType<typeof newTenant>>;

let stack: Stack;
let routes: Route[];
let [ours, theirs]: Tenant[] = [];
/** Has no ADMIN_TOKEN, and one route too many. */
let odd: Service;

async function newTenant() {
  const app: TestApp = await stack.createApp({ ...UNMAILED, allowed_origins: [ORIGIN] });
  const webhook = ok(await stack.admin.post(`/v1/applications/${app.id}/webhooks`, { url: `${stack.url}/unused` }));
  const clients = `/v1/applications/${app.id}/clients`;
  const client = ok(await stack.admin.post(clients, { name: 'Wiki', redirect_uris: [`${ORIGIN}/callback`] }));
  const session = await newSession(app);
  const link = ok(await app.post('/v1/auth/magic-link/generate', { email: session.user.email }));
  const ids = {
    applications: app.id,
    clients: client.client_id,
    webhooks: webhook.id,
    users: session.user.id,
    sessions: session.id,
    requests: link.id,
    suppressions: session.user.email,
  };
  return { app, session, ids, callers: { server: app, user: session.browser, admin: stack.admin } };
}

/** Fills each parameter with the object that the segment before it names. */
function fill(path: string, ids: object): string {
  return path.replace(/(\w+)\/{\w+}/g, (_, kind) => {
    if (!ids[kind]) throw new Error(`No object to put into ${path}`);
    return `${kind}/${ids[kind]}`;
  });
}

/** Every route with such access answers like this. */
async function expectAll(access: RegExp, expected: string, ask: (route: Route, path: string) => Promise<string>) {
  const chosen = routes.filter((route) => route.access && access.test(`${route.access} ${route.path}`));
  expect(chosen.length).toBeGreaterThan(1);
  for (const route of chosen) {
    const name = `${route.method} ${route.path}`;
    const wanted = route.method === 'HEAD' ? expected.replace(/^(\d+) .*/, '$1') : expected;
    expect(`${name}: ${await ask(route, fill(route.path, ours.ids))}`).toBe(`${name}: ${wanted}`);
  }
}

beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  const env = { ...stack.settings, HOST: '127.0.0.1', PORT: String(await freePort()) };
  const printer = new Child(process.execPath, [`${ROOT}test/support/print-routes.mjs`], { env });
  const withoutAdmin = { ...stack.settings, ADMIN_TOKEN: undefined };
  odd = await startService('api', withoutAdmin, `${ROOT}test/support/undeclared-route.mjs`);
  const { paths } = await openApiDocument(stack.url);
  routes = JSON.parse((await printer.waitFor(/^ROUTES (.*)\n/m))[1]).map((route: string) => {
    const [method, path] = route.replace(/:(\w+)(\(.*\))?/g, '{$1}').split(' ');
    const operation = paths[path]?.[method === 'HEAD' ? 'get' : method.toLowerCase()];
    return {
      method,
      path,
      documented: !!operation,
      access: ACCESS[`${Object.keys(operation?.security?.[0] ?? {}).sort()}`],
    };
  });
  [ours, theirs] = [await newTenant(), await newTenant()];
});

test('every route in the router is in the OpenAPI document, and needs credentials unless it is meant to be open', () => {
  const others = routes.filter(
    ({ method, path }) => ![UNDOCUMENTED, OPENID].some((kind) => kind.test(`${method} ${path}`)),
  );
  expect(others.filter(({ documented }) => !documented)).toEqual([]);
  expect(others.filter(({ access, path }) => !access && !OPEN.test(path))).toEqual([]);
  expect(others.length).toBeGreaterThan(40);
});

test('every route refuses missing or wrong credentials, and those of another kind, before it reads the body', async () => {
  const refuses = (access: RegExp, headers: Record<string, string>, expected = '401 unauthorized') =>
    expectAll(access, expected, async ({ method }, path) =>
      outcome(await new Caller(stack.url, headers).call(method, path, /GET|HEAD/.test(method) ? undefined : '{')),
    );
  const { server, user, admin } = ours.callers;
  const key = { 'x-application-key': ours.app.created.public_key };
  await refuses(/./, {});
  await refuses(/./, key);
  await refuses(/./, { ...key, 'x-application-secret': theirs.app.created.secret_key });
  await refuses(/./, {
    'x-application-secret': ours.app.created.secret_key,
    authorization: user.headers.authorization,
  });
  await refuses(/^(user|admin)/, server.headers);
  await refuses(/^(server|admin)/, user.headers);
  await refuses(/^(server|user)/, admin.headers);
  await refuses(/^admin/, { authorization: admin.headers.authorization.slice(0, -1) });
  await refuses(/^user/, { ...key, authorization: `Bearer ${theirs.session.access}` }, '401 invalid_token');
});

test('a 401 asks for a bearer token on every route that takes one, and on no other', async () => {
  const challenge =
    (caller: Caller) =>
    async ({ method }: Route, path: string) => {
      const { status, headers } = await caller.call(method, path);
      return `${status}/${headers.get('www-authenticate')}`;
    };
  for (const caller of [stack.anonymous, ours.app.as('wrong')]) {
    await expectAll(/^(user|admin)/, '401/Bearer', challenge(caller));
    await expectAll(/^server/, '401/null', challenge(caller));
  }
});

test('every field of every body is refused in the query string, and nothing changes', async () => {
  const { paths, components } = await openApiDocument(stack.url);
  const before = await stack.database.dump(WRITTEN_LATER);
  const [wanted, got] = [[], []];
  for (const { method, path, access } of routes) {
    const schema = paths[path]?.[method.toLowerCase()]?.requestBody?.content['application/json'].schema;
    for (const field of Object.keys(schema ? components.schemas[schema.$ref.split('/').pop()].properties : {})) {
      const answer = await ours.callers[access].call(method, `${fill(path, ours.ids)}?${field}=1`);
      wanted.push(`${path} 400 validation_error ${field} true`);
      got.push(`${path} ${outcome(answer)} ${answer.error?.message.includes('query string')}`);
    }
  }
  expect([got, got.length > 40]).toEqual([wanted, true]);
  expect((await stack.database.dump(WRITTEN_LATER)) === before).toBe(true);
});

test("every route that takes an id finds none of another application's objects", async () => {
  const before = await stack.database.dump(WRITTEN_LATER);
  const foreign = { ...theirs.ids, applications: ours.app.id };
  await expectAll(/^(server|user) .*{|^admin .*{.*{/, '404 not_found', async ({ method, path, access }) => {
    const body = path.endsWith('/email-change') ? { email: newAddress() } : undefined;
    return outcome(await ours.callers[access].call(method, fill(path, foreign), body));
  });
  expect((await stack.database.dump(WRITTEN_LATER)) === before).toBe(true);
});

test("no route shows another application's objects", async () => {
  const lists = routes.filter(({ method, access, path }) => method === 'GET' && access && path !== '/v1/applications');
  const shown = await Promise.all(lists.map(({ access, path }) => ours.callers[access].get(fill(path, ours.ids))));
  const text = JSON.stringify(shown.map(ok));
  const both = [...Object.values(ours.ids), ...Object.values(theirs.ids)];
  expect(both.filter((id) => text.includes(id))).toEqual(Object.values(ours.ids));
});

test('server and admin routes give no CORS headers, even to an allowed origin', async () => {
  const tenant = await newTenant();
  const granted = ({ headers }) => `${headers.has('access-control-allow-origin')}`;
  await expectAll(/^(server|admin)/, 'false', async ({ method, path, access }) => {
    const body = /GET|HEAD/.test(method) ? undefined : { unknown: true };
    return granted(await tenant.callers[access].call(method, fill(path, tenant.ids), body, { origin: ORIGIN }));
  });
  await expectAll(/^(server|admin)/, 'false', async ({ method }, path) =>
    granted(
      await stack.anonymous.call('OPTIONS', path, undefined, {
        origin: ORIGIN,
        'access-control-request-method': method,
      }),
    ),
  );
});

test('with no ADMIN_TOKEN the admin routes refuse everyone, and the others work', async () => {
  for (const authorization of ['', 'Bearer', 'Bearer undefined', stack.admin.headers.authorization]) {
    await expectAll(/^admin/, '401 unauthorized', async ({ method }, path) =>
      outcome(await new Caller(odd.url, { authorization }).call(method, path)),
    );
  }
  expect(outcome(await ours.app.on(odd).post(USERS, { email: newAddress() }))).toBe('201');
});

test('with no CONSOLE_ADMINS the console is not found', async () => {
  for (const path of ['/console', '/console/sign-in'])
    expect(outcome(await stack.admin.get(path))).toBe('404 not_found');
});

test('a route that declares no access rule is refused, even with good credentials', async () => {
  for (const caller of [new Caller(odd.url), ours.app.on(odd)]) {
    expect(outcome(await caller.get(`${USERS}/all/forgotten`))).toBe('500 internal_error');
  }
  await odd.waitFor(/UsersController.forgotten declares no access rule/);
  expect(odd.output).not.toContain('The forgotten route ran');
});
