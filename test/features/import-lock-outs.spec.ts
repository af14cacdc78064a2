import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventsOf, newLink, newSession, UNMAILED, USERS } from '../support/accounts.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { ROOT } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';
import type { TestApp } from '../support/test-app.js';

const SUPABASE = `${ROOT}libs/user-transfer/samples/supabase.csv`;
const [INES, OTTO, UMA] = ['ines', 'otto', 'uma'].map((name) => `${name}@example.org`);

let stack: Stack;
const folder = tempDir();

beforeAll(async () => {
  stack = await startStack();
});

function save(content: string): string {
  const path = join(folder, `file-${readdirSync(folder).length}`);
  writeFileSync(path, content);
  return path;
}

const importInto = ({ id }: TestApp, ...more: string[]) => stack.cli(['users', 'import', '--app', id, ...more]);

async function each(app: TestApp, field: string): Promise<object> {
  return Object.fromEntries(ok(await app.get(USERS)).map((user) => [user.email, user[field]]));
}

test('whom another system banned gets no mail, the others sign in, and no secret is stored', async () => {
  const app = await stack.createApp();
  const run = await importInto(app, SUPABASE);
  expect([run.code, run.stdout.split('\n')]).toEqual([
    0,
    [
      'Read as an export of Supabase.',
      'Imported 3; skipped 0 already there; 0 bad.',
      'Locked out by the file, and so imported as disabled: 2.',
      'Bans that will run out: 1. A disabled user stays so until you enable them:',
      `  ${OTTO}, until 2199-06-01T00:00:00.000Z`,
      '',
    ],
  ]);
  const request = (await app.send(OTTO)).headers.get('x-magic-link-id');
  await eventually(async () => expect((await app.linkRequest(request)).delivery).toBe('suppressed'));
  const { user } = await app.signIn(INES);
  expect(ok(await app.get(`${USERS}?external_id=7b1e-01`))).toMatchObject([{ id: user.id }]);
  expect(stack.relay.mails).toHaveLength(1);
  expect((await stack.database.dump()) + run.stderr).not.toContain('SECRET');
});

test('users who are there already are named, and --disable-existing ends their sessions and links', async () => {
  const [app, neighbour] = [await stack.createApp(UNMAILED), await stack.createApp()];
  const [ines, otto] = [await newSession(app, INES), await newSession(app, OTTO)];
  const link = await newLink(app, OTTO);
  ok(await neighbour.post(USERS, { email: OTTO }));
  const named = { count: 1, users: [OTTO] };

  const dry = await importInto(app, SUPABASE, '--disable-existing', '--dry-run', '--json');
  expect(dry.json).toMatchObject({ system: 'Supabase', imported: 1, skipped: 2, disabled_existing: named });
  expect((await importInto(app, SUPABASE)).stdout).toContain(`--disable-existing disables them:\n  ${OTTO}\n`);
  expect(await each(app, 'status')).toEqual({ [INES]: 'active', [OTTO]: 'active', [UMA]: 'disabled' });

  const run = await importInto(app, SUPABASE, '--disable-existing', '--json');
  expect([run.code, run.json]).toMatchObject([0, { imported: 0, skipped: 3, disabled_existing: named }]);
  expect(await each(app, 'status')).toEqual({ [INES]: 'active', [OTTO]: 'disabled', [UMA]: 'disabled' });
  expect(await each(neighbour, 'status')).toEqual({ [OTTO]: 'active' });
  expect(await eventsOf(app, 'type=user.session_revoked')).toMatchObject([{ data: { reason: 'user_disabled' } }]);

  ok(await app.patch(`${USERS}/${otto.user.id}`, { status: 'active' }));
  const answers = [await app.refresh(otto.refresh), await app.verify(link), await app.refresh(ines.refresh)];
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 200]);
});

test('a doubt on the last of many rows changes nothing, until a flag settles it', async () => {
  const app = await stack.createApp();
  const rows = Array.from({ length: 1500 }, (_, n) => `u${n}@example.org,no,\n`).join('');
  const file = save(`login,on_hold,ban_reason\n${rows}${OTTO},yes,\nU0@example.org,yes,Spam\n`);
  const stopped = await importInto(app, file, '--map', 'login=email');
  expect([stopped.code, stopped.stdout, stopped.stderr]).toEqual([
    1,
    '',
    expect.stringContaining('"on_hold" (line 1502)'),
  ]);
  expect(ok(await app.get(USERS))).toEqual([]);

  const flags = ['--map', 'login=email', '--map', 'on_hold=status', '--ignore-column', 'ban_reason', '--json'];
  expect((await importInto(app, file, ...flags)).json).toMatchObject({ imported: 1501, skipped: 1, disabled: 2 });
  expect(ok(await app.get(`${USERS}?email=u0@example.org`))).toMatchObject([{ status: 'disabled' }]);
});

test("a user whose id is already another's arrives without one, with a warning", async () => {
  const app = await stack.createApp();
  ok(await app.post(USERS, { email: INES, external_id: '1' }));
  const run = await importInto(app, save(`id,email\n1,${OTTO}\n2,${UMA}\n2,eve@example.org\n`));
  expect([run.code, run.stderr]).toEqual([0, expect.stringMatching(/^Warning: .*without one: lines 2, 4\.\n$/)]);
  expect(await each(app, 'external_id')).toEqual({ [INES]: '1', [OTTO]: null, [UMA]: '2', 'eve@example.org': null });
});
