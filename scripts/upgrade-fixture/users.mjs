import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import pg from 'pg';
import { ROWS_AT_ONCE } from '../../dist/libs/sessions/src/locked-out.js';
import { withTempDir } from '../throwaway.mjs';

const LATCHKEY = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));

export async function importUsers({ application, settings }) {
  const active = { email: 'imported@example.com', external_id: 'auth0|1' };
  const banned = { email: 'banned@example.com', external_id: 'auth0|2' };
  await withTempDir((dir) => {
    const file = join(dir, 'users.csv');
    const rows = [`${active.email},${active.external_id},no`, `${banned.email},${banned.external_id},yes`];
    writeFileSync(file, ['email,external_id,blocked', ...rows].join('\n'));
    const args = [LATCHKEY, 'users', 'import', '--app', application.id, file];
    return promisify(execFile)(process.execPath, args, { env: settings });
  });
  return { active, banned };
}

export async function eraseUser({ latchkey }) {
  const { id, email } = await latchkey.createUser({ email: 'erased@example.com' });
  await latchkey.deleteUser(id);
  return { email };
}

/**
 * Signs out a user who has one link more than a request may retire, so that with no worker the lock-out's row stays,
 * and answers that link. The retired ones are then deleted, as retention would, to keep the fixture small.
 */
export async function lockOut({ settings, latchkey }) {
  const { id: userId, email } = await latchkey.createUser({ email: 'locked-out@example.com' });
  const links = [];
  while (links.length <= ROWS_AT_ONCE) {
    const length = Math.min(10, ROWS_AT_ONCE + 1 - links.length);
    links.push(...(await Promise.all(Array.from({ length }, () => latchkey.generate({ email })))));
  }
  await latchkey.endUserSessions(userId);

  const database = new pg.Client(settings.DATABASE_URL);
  await database.connect();
  const { rows } = await database
    .query(`DELETE FROM link_requests WHERE email = $1 AND status = 'retired' RETURNING id`, [email])
    .finally(() => database.end());
  const { id, url } = links.find((link) => !rows.some((row) => row.id === link.id));
  return { id, email, token: new URL(url).searchParams.get('token') };
}
