import { CreateClientDto, UpdateClientDto, validate } from '@latchkey/api';
import { Clients, OpenIdModule } from '@latchkey/openid';
import { wholeList } from '@latchkey/platform';
import { withApplication } from '../command-context.js';
import { confirm, type Confirmable } from '../terminal/confirm.js';
import { type ForApplication, print, printRecord, printTable } from '../terminal/output.js';
import { type RedirectEdits, Revision } from './revision.js';

interface FieldOptions extends ForApplication {
  name?: string;
  redirectUri?: string[];
  postLogoutRedirectUri?: string[];
}

const SHOWN_ONCE = 'Keep client_secret now: it is not shown again.';

function withClients<T>(
  { app }: ForApplication,
  work: (clients: Clients, applicationId: string) => Promise<T>,
): Promise<T> {
  return withApplication(app, ({ id }, services) => work(services.get(Clients), id), [OpenIdModule]);
}

/** An empty value stands for an empty list. */
function fieldsIn({ name, redirectUri, postLogoutRedirectUri }: FieldOptions): UpdateClientDto {
  return {
    name,
    redirect_uris: redirectUri?.filter(Boolean),
    post_logout_redirect_uris: postLogoutRedirectUri?.filter(Boolean),
  };
}

export async function create(options: FieldOptions & { public?: boolean }): Promise<void> {
  const given = validate(CreateClientDto, { ...fieldsIn(options), public: options.public });
  const client = await withClients(options, (clients, app) => clients.create(app, given));
  printRecord(options, client, client.public ? undefined : SHOWN_ONCE);
}

export async function list(options: ForApplication): Promise<void> {
  const page = await withClients(options, (clients, app) => wholeList((query) => clients.list(app, query)));
  printTable(options, page, ['client_id', 'name', 'public', 'redirect_uris'], 'No clients.');
}

export async function update(id: string, options: FieldOptions & RedirectEdits): Promise<void> {
  const revision = new Revision(validate(UpdateClientDto, fieldsIn(options)), options);
  if (revision.isEmpty) throw new Error('Give something to change; `latchkey clients update --help` lists it');
  const revised = await withClients(options, (clients, app) => clients.revise(app, id, revision.decide));
  printRecord(options, revised.after);
  revision.warnOfDropped(revised);
}

export async function remove(id: string, options: ForApplication & Confirmable): Promise<void> {
  await withClients(options, async (clients, app) => {
    const { name } = await clients.get(app, id);
    await confirm(options, `Delete "${name}", and end its tokens?`, 'Nothing was deleted');
    await clients.delete(app, id);
    print(options, { success: true }, `Deleted ${id}.`);
  });
}

export async function rotateSecret(id: string, options: ForApplication): Promise<void> {
  printRecord(options, await withClients(options, (clients, app) => clients.rotateSecret(app, id)), SHOWN_ONCE);
}
