import { Param } from '@nestjs/common';
import { Accounts } from '@latchkey/accounts';
import { ApplicationCache, Applications } from '@latchkey/applications';
import { type Change, UserSearch } from '@latchkey/console';
import { type InvitationOrder, LinkIssuer, tooMany } from '@latchkey/magic-links';
import { Clients } from '@latchkey/openid';
import { notFound } from '@latchkey/platform';
import { normalizeAddress, Users } from '@latchkey/users';
import { InviteDto } from '../../auth/magic-link/magic-link.dto.js';
import { CreateUserDto } from '../../auth/users/users.dto.js';
import { validate } from '../../http/input/validate.js';
import { showTab } from '../applications/application-page.js';
import { readInputs } from '../frame/inputs.js';
import { applicationPath, personPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { invitationInputs, InvitePage, NEW_USER, NewUserPage, UsersPage } from './pages.js';

@ConsoleController('/applications/:id/users')
export class UsersController {
  constructor(
    private readonly applications: Applications,
    private readonly cache: ApplicationCache,
    private readonly users: Users,
    private readonly search: UserSearch,
    private readonly accounts: Accounts,
    private readonly links: LinkIssuer,
    private readonly clients: Clients,
  ) {}

  @Shows()
  async list(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const filter = visit.param('filter')?.trim();
    const found = filter ? await this.search.find(id, filter) : undefined;
    const page = found
      ? { rows: found.users, nextCursor: null }
      : await this.users.list(id, {}, { cursor: visit.param('cursor') });
    return showTab(visit, application, 'Users', <UsersPage id={id} page={page} isCut={found?.isCut ?? false} />);
  }

  @Shows('/new')
  async askForUser(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    return showTab(visit, await this.applications.get(id), 'Users', <NewUserPage id={id} />);
  }

  @Takes('/new')
  async add(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const change: Change = { action: 'user.create', application: await this.applications.get(id) };
    const add = async (): Promise<Html> => {
      const given = validate(CreateUserDto, readInputs(NEW_USER, visit.form));
      await visit.record(
        change,
        () => this.accounts.create(id, given),
        (user) => ({ subject: user.id }),
      );
      return visit.redirect(applicationPath(id, '/users'), change.action);
    };
    return visit.attempt(add, () => this.askForUser(visit, id));
  }

  @Shows('/invite')
  async askForInvitation(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const hasClients = (await this.clients.list(id, { limit: 1 })).rows.length > 0;
    return showTab(visit, application, 'Users', <InvitePage application={application} hasClients={hasClients} />);
  }

  /** It leads to their history, which shows what becomes of the mail. */
  @Takes('/invite')
  async invite(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const change: Change = { action: 'user.invite', application };
    const invite = async (): Promise<Html> => {
      const order = validate(InviteDto, readInputs(invitationInputs(application), visit.form));
      await visit.record(
        change,
        () => this.sendInvitation(id, order),
        (subject) => ({ subject }),
      );
      return visit.redirect(personPath(normalizeAddress(order.email)), change.action);
    };
    return visit.attempt(invite, () => this.askForInvitation(visit, id));
  }

  /** Answers the link request's id. */
  private async sendInvitation(applicationId: string, order: InvitationOrder): Promise<string> {
    const application = await this.cache.reload(applicationId);
    if (!application) throw notFound('application');
    const { id, allowance } = await this.links.invite(application, order);
    if (allowance?.granted === false) throw tooMany('sends to this mailbox', allowance);
    return id;
  }
}
