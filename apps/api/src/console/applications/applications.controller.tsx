import { Applications } from '@latchkey/applications';
import { Badge, LinkButton, Table } from '@latchkey/pages';
import { CreateApplicationDto } from '../../admin/settings.dto.js';
import { validate } from '../../http/input/validate.js';
import { InputForm } from '../frame/input-form.js';
import { readInputs } from '../frame/inputs.js';
import { NewSecret } from '../frame/new-secret.js';
import { Link, Paging, Section, Time } from '../frame/parts.js';
import { applicationPath } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { showTab } from './application-page.js';
import { NEW_APPLICATION } from './setting-inputs.js';

@ConsoleController('/applications')
export class ApplicationsController {
  constructor(private readonly applications: Applications) {}

  @Shows()
  async list(@Visiting() visit: Visit): Promise<Html> {
    const page = await this.applications.list({ cursor: visit.param('cursor') });
    return visit.show(
      'Applications',
      <>
        <div className="row page-head">
          <h1>Applications</h1>
          <LinkButton href={visit.href('/applications/new')}>New application</LinkButton>
        </div>
        <Table
          label="Applications"
          rows={page.rows}
          empty="No applications yet. Each has its own users, keys and mail."
          columns={[
            [
              'Name',
              ({ id, name }) => (
                <Link to={applicationPath(id)}>
                  <bdi className="wrap">{name}</bdi>
                </Link>
              ),
            ],
            [
              'Sign-up',
              ({ allow_signup, allowed_email_domains }) =>
                allow_signup ? (
                  <Badge tone="success">{allowed_email_domains.length > 0 ? 'Some domains' : 'Open'}</Badge>
                ) : (
                  <Badge>Closed</Badge>
                ),
            ],
            ['Id', ({ id }) => <code>{id}</code>],
            ['Created', ({ created_at }) => <Time at={created_at} />],
          ]}
        />
        <Paging nextCursor={page.nextCursor} />
      </>,
    );
  }

  @Shows('/new')
  ask(@Visiting() visit: Visit): Html {
    return visit.show(
      'New application',
      <>
        <h1>New application</h1>
        <Section title="The essentials" about="Every other setting starts at its default, and can be changed next.">
          <InputForm action="/applications/new" inputs={NEW_APPLICATION} button="Create application" />
        </Section>
      </>,
    );
  }

  @Takes('/new')
  create(@Visiting() visit: Visit): Promise<Html> {
    const create = async (): Promise<Html> => {
      const settings = validate(CreateApplicationDto, readInputs(NEW_APPLICATION, visit.form));
      const created = await visit.record(
        { action: 'application.create' },
        () => this.applications.create(settings),
        (application) => ({ application }),
      );
      const secret = (
        <NewSecret
          title="Secret key"
          about="Your backend sends it as X-Application-Secret, and the public key as X-Application-Key."
          secret={created.secret_key}
          beside={{ 'Public key': created.public_key, 'Application id': created.id }}
          next={applicationPath(created.id)}
        />
      );
      return showTab(visit, created, 'Keys', secret);
    };
    return visit.attempt(create, () => this.ask(visit));
  }
}
