import { Param } from '@nestjs/common';
import { Applications, type ApplicationView, issuerOf } from '@latchkey/applications';
import type { Change } from '@latchkey/console';
import { Clients, type ClientView } from '@latchkey/openid';
import { Config } from '@latchkey/platform';
import { CreateClientDto, UpdateClientDto } from '../../admin/clients.dto.js';
import { validate } from '../../http/input/validate.js';
import { showTab } from '../applications/application-page.js';
import { differing, readEdits, readInputs } from '../frame/inputs.js';
import { NewSecret } from '../frame/new-secret.js';
import { applicationPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { CLIENT, ClientPage, ClientsPage, NEW_CLIENT } from './pages.js';

interface Ids {
  id: string;
  client_id: string;
}

const pathOf = ({ id, client_id }: Ids): string => applicationPath(id, `/clients/${client_id}`);

@ConsoleController('/applications/:id/clients')
export class ClientsController {
  constructor(
    private readonly config: Config,
    private readonly applications: Applications,
    private readonly clients: Clients,
  ) {}

  @Shows()
  async list(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const page = await this.clients.list(id, { cursor: visit.param('cursor') });
    const content = (
      <ClientsPage path={applicationPath(id, '/clients')} issuer={issuerOf(this.config, id)} page={page} />
    );
    return showTab(visit, application, 'OpenID clients', content);
  }

  @Takes()
  async create(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const change: Change = { action: 'client.create', application };
    const create = async (): Promise<Html> => {
      const given = validate(CreateClientDto, readInputs(NEW_CLIENT, visit.form));
      const client = await visit.record(
        change,
        () => this.clients.create(id, given),
        ({ client_id }) => ({ subject: client_id }),
      );
      return client.client_secret
        ? showSecret(visit, application, client, client.client_secret)
        : visit.redirect(pathOf({ id, ...client }), change.action);
    };
    return visit.attempt(create, () => this.list(visit, id));
  }

  @Shows('/:client_id')
  async show(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, client] = await this.find(ids);
    return showTab(visit, application, 'OpenID clients', <ClientPage path={pathOf(ids)} client={client} />);
  }

  @Takes('/:client_id')
  async update(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, client] = await this.find(ids);
    const given = differing(readEdits(CLIENT, visit.form, client), client);
    const change: Change = { action: 'client.update', application, subject: ids.client_id, fields: Object.keys(given) };
    if (change.fields?.length === 0) return visit.redirect(pathOf(ids), 'nothing');
    const update = (): Promise<Html> => {
      const changes = validate(UpdateClientDto, given);
      return visit.apply(change, () => this.clients.update(ids.id, ids.client_id, changes), pathOf(ids));
    };
    return visit.attempt(update, () => this.show(visit, ids));
  }

  @Takes('/:client_id/secret')
  async rotateSecret(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, client] = await this.find(ids);
    if (!visit.isConfirmed) {
      return visit.ask({
        title: "Replace this client's secret?",
        consequence: `Nobody can sign in to ${client.name} until it has the new secret.`,
        button: 'Replace secret',
        back: pathOf(ids),
      });
    }
    const change: Change = { action: 'client.rotate_secret', application, subject: ids.client_id };
    const { client_secret } = await visit.record(change, () => this.clients.rotateSecret(ids.id, ids.client_id));
    return showSecret(visit, application, client, client_secret);
  }

  @Takes('/:client_id/delete')
  async delete(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    const [application, client] = await this.find(ids);
    if (!visit.isConfirmed) {
      const consequence = `Nobody can sign in to ${client.name} any more, and its tokens stop working. This cannot be undone.`;
      return visit.ask({ title: 'Delete this client?', consequence, button: 'Delete client', back: pathOf(ids) });
    }
    const change: Change = { action: 'client.delete', application, subject: ids.client_id };
    return visit.apply(change, () => this.clients.delete(ids.id, ids.client_id), applicationPath(ids.id, '/clients'));
  }

  private find({ id, client_id }: Ids): Promise<[ApplicationView, ClientView]> {
    return Promise.all([this.applications.get(id), this.clients.get(id, client_id)]);
  }
}

function showSecret(visit: Visit, application: ApplicationView, client: ClientView, secret: string): Html {
  const content = (
    <NewSecret
      title="Client secret"
      about={`Give these three to ${client.name}.`}
      secret={secret}
      beside={{ 'Client id': client.client_id, Issuer: client.issuer }}
      next={pathOf({ id: application.id, ...client })}
    />
  );
  return showTab(visit, application, 'OpenID clients', content);
}
