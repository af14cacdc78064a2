import { Param } from '@nestjs/common';
import { Accounts } from '@latchkey/accounts';
import { Applications } from '@latchkey/applications';
import type { Change } from '@latchkey/console';
import { Suppressions } from '@latchkey/magic-links';
import { notFound } from '@latchkey/platform';
import { Users } from '@latchkey/users';
import { personPath } from '../frame/paths.js';
import type { Question } from '../frame/question.js';
import { ConsoleController, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';

interface Ids {
  id: string;
  user_id: string;
}

interface Cure {
  action: Change['action'];
  /** None for a cure that takes nothing away. */
  question?: (email: string, application: string) => Omit<Question, 'back'>;
  work: () => Promise<unknown>;
}

/** What a person's page posts to. Each leads back to that page. */
@ConsoleController('/applications/:id')
export class CuresController {
  constructor(
    private readonly applications: Applications,
    private readonly users: Users,
    private readonly accounts: Accounts,
    private readonly suppressions: Suppressions,
  ) {}

  @Takes('/users/:user_id/disable')
  disable(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    return this.cure(visit, ids, {
      action: 'user.disable',
      question: (email, application) => ({
        title: 'Disable this user?',
        consequence: `${email} is signed out of ${application}, and cannot sign in until they are enabled again.`,
        button: 'Disable user',
      }),
      work: () => this.accounts.update(ids.id, ids.user_id, { status: 'disabled' }),
    });
  }

  @Takes('/users/:user_id/enable')
  enable(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    return this.cure(visit, ids, {
      action: 'user.enable',
      work: () => this.accounts.update(ids.id, ids.user_id, { status: 'active' }),
    });
  }

  @Takes('/users/:user_id/sign-out')
  signOut(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    return this.cure(visit, ids, {
      action: 'user.sign_out',
      question: (email, application) => ({
        title: 'Sign this user out everywhere?',
        consequence: `Every session and link of ${email} in ${application} ends. They can sign in again with a new link.`,
        button: 'Sign out everywhere',
      }),
      work: () => this.accounts.signOutEverywhere(ids.id, ids.user_id, 'revoked_by_server'),
    });
  }

  @Takes('/users/:user_id/delete')
  delete(@Visiting() visit: Visit, @Param() ids: Ids): Promise<Html> {
    return this.cure(visit, ids, {
      action: 'user.delete',
      question: (email, application) => ({
        title: 'Delete this user?',
        consequence: `${email} is erased from ${application}, with their sessions and history. This cannot be undone.`,
        button: 'Delete user',
      }),
      work: () => this.accounts.delete(ids.id, ids.user_id),
    });
  }

  /** The form's `email` names the address, which need not have a user. */
  @Takes('/suppressions/lift')
  async lift(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const [found] = (await this.suppressions.list(id, visit.form.get('email') ?? '', { limit: 1 })).rows;
    if (!found) throw notFound('suppression');
    const change: Change = { action: 'suppression.lift', application, subject: found.request_id };
    return visit.apply(change, () => this.suppressions.lift(id, found.email), personPath(found.email));
  }

  private async cure(visit: Visit, { id, user_id }: Ids, { action, question, work }: Cure): Promise<Html> {
    const application = await this.applications.get(id);
    const { email } = await this.users.get(id, user_id);
    const back = personPath(email);
    if (question && !visit.isConfirmed) return visit.ask({ ...question(email, application.name), back });
    return visit.apply({ action, application, subject: user_id }, work, back);
  }
}
