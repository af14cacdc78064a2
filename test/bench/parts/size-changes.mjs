import { waitUntil } from '../processes.mjs';
import { DORMANT, emailOf, idOf, ORDINARY } from './size-rows.mjs';
import { callerOf } from './size-timings.mjs';

const FINISH_LIMIT_MS = 900_000;

/** Disables, moves and deletes. An install that was kept has heavy people for three runs, and a dormant one for one. */
export async function measureChanges(install, api, timings) {
  const { client, applications } = install;
  const call = callerOf(api, install, applications[0]);
  const people = {
    ordinary: await firstLeft(install, ORDINARY + 1, install.rows),
    heavy: await firstLeft(install, 1, 3),
    dormant: await firstLeft(install, DORMANT, DORMANT),
  };
  const finished = async () => (await client.query('SELECT FROM lock_outs')).rowCount === 0;
  const change = async (label, work) => {
    await timings.once(label, () => work().then(() => '200'));
    if (await finished()) return;
    const rest = () => waitUntil('the worker', finished, FINISH_LIMIT_MS).then(() => 'done');
    await timings.once(`${label}: the worker's rest`, rest);
  };

  for (const [name, user] of Object.entries(people)) {
    if (user === undefined) continue;
    const path = `/v1/auth/users/${idOf('usr', user)}`;
    // The dormant one is deleted with all that they have.
    if (user !== DORMANT) {
      await change(`disable, ${name} person`, () => call('PATCH', path, { status: 'disabled' }));
      await change(`change the address, ${name} person`, () => call('PATCH', path, { email: `to.${emailOf(user)}` }));
    }
    await change(`delete, ${name} person`, () => call('DELETE', path));
    await timings.once(`look for what is left, ${name} person`, () => assertErased(client, user));
  }
  const everyone = `/v1/applications/${applications.at(-1).id}/revoke-sessions`;
  await change('sign everyone out, middling application', () => callerOf(api, install)('POST', everyone));
}

/** The number of a user of the huge application. */
async function firstLeft({ client, applications }, from, to) {
  const query = `SELECT id FROM users WHERE id BETWEEN $1 AND $2 AND application_id || '' = $3 ORDER BY id LIMIT 1`;
  const { rows } = await client.query(query, [idOf('usr', from), idOf('usr', to), applications[0].id]);
  return rows[0] && Number(rows[0].id.slice(4));
}

async function assertErased(client, user) {
  const { rowCount } = await client.query(
    `SELECT FROM link_requests WHERE email = $1 UNION ALL SELECT FROM throttles WHERE email = $1
     UNION ALL SELECT FROM events WHERE user_id = $2 AND data ?| '{email,previous_email,client_ip}'
     UNION ALL SELECT FROM events WHERE data ? 'request_id' AND (data ->> 'email') COLLATE "C" = $1
     UNION ALL SELECT FROM sessions WHERE user_id = $2`,
    [emailOf(user), idOf('usr', user)],
  );
  if (rowCount > 0) throw new Error(`${rowCount} rows`);
  return 'nothing';
}
