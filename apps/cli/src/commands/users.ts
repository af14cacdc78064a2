import type { INestApplicationContext } from '@nestjs/common';
import { Accounts, LockOuts } from '@latchkey/accounts';
import type { Rows } from '@latchkey/platform';
import { presentUser, Users } from '@latchkey/users';
import { withApplication } from '../command-context.js';
import { confirm, type Confirmable } from '../terminal/confirm.js';
import { type ForApplication, type ListOptions, print, printRecord, printTable } from '../terminal/output.js';

function withUser<T>(
  idOrAddress: string,
  { app }: ForApplication,
  work: (user: Rows.User, services: INestApplicationContext) => Promise<T> | T,
): Promise<T> {
  return withApplication(app, async ({ id }, services) =>
    work(await services.get(Users).getByIdOrAddress(id, idOrAddress), services),
  );
}

export async function list(options: ListOptions): Promise<void> {
  const { app, email, limit } = options;
  const page = await withApplication(app, ({ id }, services) => services.get(Users).list(id, { email }, { limit }));
  const columns = ['id', 'email', 'name', 'status', 'created_at', 'last_login_at'] as const;
  printTable(options, { ...page, rows: page.rows.map(presentUser) }, [...columns], 'No users.');
}

export async function show(user: string, options: ForApplication): Promise<void> {
  printRecord(options, await withUser(user, options, presentUser));
}

export const disable = (user: string, options: ForApplication): Promise<void> => setStatus(user, options, 'disabled');
export const enable = (user: string, options: ForApplication): Promise<void> => setStatus(user, options, 'active');

async function setStatus(user: string, options: ForApplication, status: Rows.UserStatus): Promise<void> {
  const updated = await withUser(user, options, ({ applicationId, id }, services) =>
    services.get(Accounts).update(applicationId, id, { status }),
  );
  printRecord(options, presentUser(updated));
}

export function signOut(user: string, options: ForApplication): Promise<void> {
  return withUser(user, options, async ({ applicationId, id }, services) => {
    await services.get(Accounts).signOutEverywhere(applicationId, id, 'revoked_by_server');
    print(options, { success: true }, `Ended every session and retired every link of ${id}.`);
  });
}

export function remove(user: string, options: ForApplication & Confirmable): Promise<void> {
  return withUser(user, options, async ({ applicationId, id, email }, services) => {
    await confirm(options, `Delete ${email} (${id}), for good?`, 'Nobody was deleted');
    await services.get(Accounts).delete(applicationId, id);
    // A huge pile of rows would otherwise wait for a worker to erase it.
    await services.get(LockOuts).finish();
    print(options, { success: true }, `Deleted ${id}.`);
  });
}
