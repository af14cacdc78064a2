import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ADMIN } from './size-install.mjs';
import { DORMANT, emailOf, idOf, ORDINARY, TINY } from './size-rows.mjs';
import { callerOf } from './size-timings.mjs';

/** The third is the last whom `measureChanges` deletes. */
const PEOPLE = { ordinary: ORDINARY, heavy: 3, dormant: DORMANT };
const REQUESTS = '/v1/auth/magic-link/requests';
const EVENTS = '/v1/auth/events';

/** Each list and filter: its first page, and a page that starts where five sixths of the install's time lie above. */
export async function measureLists(install, api, timings) {
  const [huge, tiny, middling] = install.applications;
  const lists = [
    ['applications', undefined, '/v1/applications'],
    ['webhooks', undefined, `/v1/applications/${huge.id}/webhooks`],
    ['deliveries', undefined, `/v1/applications/${huge.id}/webhooks/${install.webhookId}/deliveries`],
    ['clients', undefined, `/v1/applications/${huge.id}/clients`],
    ...Object.entries({ huge, middling, tiny }).flatMap(([name, application]) => [
      [`users, ${name} application`, application, '/v1/auth/users'],
      [`requests, ${name} application`, application, REQUESTS],
      [`events, ${name} application`, application, EVENTS],
      [`suppressions, ${name} application`, application, '/v1/auth/magic-link/suppressions'],
      [`events by a common type, ${name} application`, application, EVENTS, { type: 'user.login' }],
    ]),
    ['events by a rare type', huge, EVENTS, { type: 'user.deleted' }],
    ['events by a type that has none', huge, EVENTS, { type: 'magic_link.bounced' }],
    ['users by email', huge, '/v1/auth/users', { email: emailOf(ORDINARY) }],
    ['users by external_id', huge, '/v1/auth/users', { external_id: 'none' }],
    ['suppressions by email', huge, '/v1/auth/magic-link/suppressions', { email: emailOf(ORDINARY) }],
    ...Object.entries(PEOPLE).flatMap(([name, user]) => [
      [`requests by email, ${name} person`, huge, REQUESTS, { email: emailOf(user) }],
      [`events by user, ${name} person`, huge, EVENTS, { user_id: idOf('usr', user) }],
      [
        `events by user and rare type, ${name} person`,
        huge,
        EVENTS,
        { user_id: idOf('usr', user), type: 'user.deleted' },
      ],
      [`sessions, ${name} person`, huge, `/v1/auth/users/${idOf('usr', user)}/sessions`],
    ]),
    ["requests by another application's heavy person", tiny, REQUESTS, { email: emailOf(PEOPLE.heavy) }],
    ["events by another application's heavy person", tiny, EVENTS, { user_id: idOf('usr', PEOPLE.heavy) }],
  ];
  const cursor = await deepCursor(install);
  for (const [label, application, path, filter] of lists) {
    const call = callerOf(api, install, application);
    const read = async (query) => `200, ${(await call('GET', `${path}?${new URLSearchParams(query)}`)).length} rows`;
    await timings.twice(`list ${label}`, () => read({ ...filter }));
    await timings.twice(`list ${label}, deep`, () => read({ ...filter, cursor }));
  }
}

async function deepCursor({ client, dist, rows }) {
  const { encodeCursor } = await import(pathToFileURL(join(dist, 'libs/platform/src/database/paging.js')));
  const query = 'SELECT id, created_at AS "createdAt" FROM events WHERE id >= $1 ORDER BY id LIMIT 1';
  return encodeCursor((await client.query(query, [idOf('evt', Math.ceil(rows / 6))])).rows[0]);
}

export async function measureConsole(install, api, timings) {
  const [huge, tiny, middling] = install.applications.map(({ id }) => `/applications/${id}`);
  const search = (text) => `/search?${new URLSearchParams({ q: text })}`;
  const pages = {
    overview: '',
    applications: '/applications',
    'an application': huge,
    changes: '/changes',
    'a webhook': `${huge}/webhooks/${install.webhookId}`,
    users: `${huge}/users`,
    'users, deep': `${huge}/users?cursor=${await deepCursor(install)}`,
    'users by a first letter, huge application': `${huge}/users?filter=a`,
    'users by a first letter, middling application': `${middling}/users?filter=a`,
    'users by a first letter, tiny application': `${tiny}/users?filter=a`,
    'search for a request': search(idOf('mlr', install.rows - 1)),
    'search for an unknown address': search('abc@example.org'),
    'search for an unknown user': search(idOf('usr', 0)),
    "search for the start of a heavy person's address": search(emailOf(PEOPLE.heavy).slice(0, 3)),
  };
  for (const [name, user] of Object.entries({ ...PEOPLE, "tiny application's": TINY })) {
    pages[`timeline by address, ${name} person`] = search(emailOf(user));
    pages[`timeline by id, ${name} person`] = search(idOf('usr', user));
  }
  const cookie = await enterConsole(install, api);
  for (const [label, path] of Object.entries(pages)) {
    await timings.twice(`console: ${label}`, async () => {
      const answer = await fetch(`${api.url}/console${path}`, { headers: { cookie }, redirect: 'manual' });
      const page = await answer.text();
      if (answer.status !== 200) throw new Error(String(answer.status));
      return page.includes('Nothing found') ? '200, nobody' : '200';
    });
  }
}

async function enterConsole({ current }, { url }) {
  const link = new URL((await current.cli('console', 'link', '--email', ADMIN)).trim());
  const answer = await fetch(`${url}/console/enter`, { method: 'POST', body: link.searchParams, redirect: 'manual' });
  const [cookie] = answer.headers.getSetCookie();
  if (!cookie) throw new Error(`The console let nobody in: ${answer.status}`);
  return cookie.split(';')[0];
}

export async function measureCommands({ current, applications, webhookId }, _api, timings) {
  const app = ['--app', applications[0].id];
  const commands = {
    status: ['status'],
    'apps list': ['apps', 'list'],
    'users list': ['users', 'list', ...app],
    'links list --limit 1000': ['links', 'list', ...app, '--limit', '1000'],
    'links list --email, dormant person': ['links', 'list', ...app, '--email', emailOf(DORMANT)],
    'webhooks deliveries': ['webhooks', 'deliveries', ...app, webhookId],
  };
  for (const [label, args] of Object.entries(commands)) {
    await timings.once(`latchkey ${label}`, () => current.cli(...args).then(() => 'exit 0'));
  }
}
