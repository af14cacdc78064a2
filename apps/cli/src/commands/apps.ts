import { Accounts, LockOuts, Retention } from '@latchkey/accounts';
import { CreateApplicationDto, RotateSecretDto, UpdateApplicationDto, validate } from '@latchkey/api';
import { ApplicationKeys, Applications, type ApplicationView } from '@latchkey/applications';
import { wholeList } from '@latchkey/platform';
import { withApplication, withServices } from '../command-context.js';
import { settingsIn } from '../program/setting-options.js';
import { confirm, type Confirmable } from '../terminal/confirm.js';
import { type Output, print, printRecord, printTable } from '../terminal/output.js';
import { type RedirectEdits, Revision } from './revision.js';

const SHOWN_ONCE = 'Keep secret_key now: it is not shown again.';

/** For people, templates are only named: they would fill the screen. */
function printApplication(output: Output, application: ApplicationView, note?: string): void {
  const templates = Object.entries(application.templates).flatMap(([kind, byTag]) =>
    Object.entries(byTag).map(([tag, parts]) => `${kind}.${tag} (${Object.keys(parts).join(' ')})`),
  );
  printRecord(output, output.json ? application : { ...application, templates }, note);
}

export async function create(options: Output): Promise<void> {
  const given = settingsIn(options);
  if (!('name' in given && 'redirect_uris' in given))
    throw new Error('apps create needs --name and at least one --redirect-uri');
  const settings = validate(CreateApplicationDto, given);
  printApplication(options, await withServices((services) => services.get(Applications).create(settings)), SHOWN_ONCE);
}

export async function list(options: Output): Promise<void> {
  const page = await withServices((services) => wholeList((query) => services.get(Applications).list(query)));
  printTable(options, page, ['id', 'name', 'public_key', 'created_at'], 'No applications.');
}

export async function show(app: string, options: Output): Promise<void> {
  printApplication(options, await withApplication(app, (application) => application));
}

export async function update(app: string, options: Output & RedirectEdits): Promise<void> {
  const revision = new Revision(validate(UpdateApplicationDto, settingsIn(options)), options);
  if (revision.isEmpty) throw new Error('Give a setting to change; `latchkey apps update --help` lists them');
  const revised = await withApplication(app, ({ id }, services) =>
    services.get(Applications).revise(id, revision.decide),
  );
  printApplication(options, revised.after);
  revision.warnOfDropped(revised);
}

export async function remove(app: string, options: Output & Confirmable): Promise<void> {
  await withApplication(app, async ({ id, name }, services) => {
    await confirm(options, `Delete "${name}" with all its users, for good?`, 'Nothing was deleted');
    await services.get(Applications).markDeleted(id);
    await services.get(Retention).purgeApplication(id);
    print(options, { success: true }, `Deleted ${id}.`);
  });
}

export async function rotateSecret(app: string, options: Output & { graceMinutes?: number }): Promise<void> {
  const { grace_minutes } = validate(RotateSecretDto, { grace_minutes: options.graceMinutes });
  printRecord(
    options,
    await withApplication(app, ({ id }, services) => services.get(ApplicationKeys).rotateSecret(id, grace_minutes)),
    SHOWN_ONCE,
  );
}

export async function rotateSigningKey(app: string, options: Output & { revoke?: boolean }): Promise<void> {
  printRecord(
    options,
    await withApplication(app, ({ id }, services) =>
      services.get(ApplicationKeys).rotateSigningKey(id, options.revoke),
    ),
  );
}

export async function revokeSessions(app: string, options: Output & Confirmable): Promise<void> {
  await withApplication(app, async ({ id, name }, services) => {
    await confirm(options, `Sign everyone out of "${name}", and retire their links?`, 'Nobody was signed out');
    await services.get(Accounts).signOutEveryone(id);
    await services.get(LockOuts).finish();
    print(options, { success: true }, `Ended every session and retired every link of ${id}.`);
  });
}
