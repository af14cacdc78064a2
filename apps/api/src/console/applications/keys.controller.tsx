import { Param } from '@nestjs/common';
import { Accounts } from '@latchkey/accounts';
import { ApplicationKeys, Applications, issuerOf } from '@latchkey/applications';
import type { Change } from '@latchkey/console';
import { Config } from '@latchkey/platform';
import { RotateSecretDto } from '../../admin/applications.dto.js';
import { validate } from '../../http/input/validate.js';
import { readInputs } from '../frame/inputs.js';
import { NewSecret } from '../frame/new-secret.js';
import { Time } from '../frame/parts.js';
import { applicationPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { showTab } from './application-page.js';
import { GRACE, KeysPage, REVOKE } from './keys-page.js';

@ConsoleController('/applications/:id/keys')
export class KeysController {
  constructor(
    private readonly config: Config,
    private readonly applications: Applications,
    private readonly keys: ApplicationKeys,
    private readonly accounts: Accounts,
  ) {}

  @Shows()
  async show(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const content = <KeysPage application={application} issuer={issuerOf(this.config, id)} />;
    return showTab(visit, application, 'Keys', content);
  }

  @Takes('/secret')
  async rotateSecret(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const back = applicationPath(id, '/keys');
    const rotate = async (): Promise<Html> => {
      const { grace_minutes: minutes = 60 } = validate(RotateSecretDto, readInputs([GRACE], visit.form));
      if (!visit.isConfirmed) {
        const when = minutes === 0 ? 'at once' : `in ${minutes} min`;
        const consequence = `The present key of ${application.name} stops working ${when}. From then on its backend needs the new one.`;
        return visit.ask({ title: 'Replace the secret key?', consequence, button: 'Replace secret key', back });
      }
      const change: Change = { action: 'application.rotate_secret', application };
      const rotated = await visit.record(change, () => this.keys.rotateSecret(id, minutes));
      const about = (
        <>
          The old one works until <Time at={rotated.previous_secret_expires_at} />.
        </>
      );
      const content = <NewSecret title="New secret key" about={about} secret={rotated.secret_key} next={back} />;
      return showTab(visit, application, 'Keys', content);
    };
    return visit.attempt(rotate, () => this.show(visit, id));
  }

  @Takes('/signing')
  async rotateSigningKey(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const back = applicationPath(id, '/keys');
    const revoke = visit.form.has(REVOKE.name);
    if (!visit.isConfirmed) {
      const consequence = revoke
        ? `Every token that ${application.name} has issued stops working, and must be refreshed.`
        : `The tokens that ${application.name} has issued keep working until they expire.`;
      return visit.ask({ title: 'Replace the signing keys?', consequence, button: 'Replace signing keys', back });
    }
    const fields = revoke ? [REVOKE.name] : [];
    const change: Change = { action: 'application.rotate_signing_key', application, fields };
    return visit.apply(change, () => this.keys.rotateSigningKey(id, revoke), back);
  }

  @Takes('/revoke-sessions')
  async revokeSessions(@Visiting() visit: Visit, @Param('id') id: string): Promise<Html> {
    const application = await this.applications.get(id);
    const back = applicationPath(id, '/keys');
    if (!visit.isConfirmed) {
      const consequence = `Every session and link of ${application.name} ends, and all its users have to sign in again.`;
      return visit.ask({ title: 'Sign everyone out?', consequence, button: 'Sign everyone out', back });
    }
    const change: Change = { action: 'application.revoke_sessions', application };
    return visit.apply(change, () => this.accounts.signOutEveryone(id), back);
  }
}
