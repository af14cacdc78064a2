import type { ReactElement } from 'react';
import type { ApplicationView } from '@latchkey/applications';
import { Button, Field, LinkButton, Notice, Table } from '@latchkey/pages';
import type { Page, Rows } from '@latchkey/platform';
import { InputForm } from '../frame/input-form.js';
import { ADDRESS, type Input } from '../frame/inputs.js';
import { Link, Paging, Section, StatusBadge, Time } from '../frame/parts.js';
import { applicationPath, personPath } from '../frame/paths.js';
import { useScene } from '../frame/scene.js';

export const NEW_USER: Input[] = [
  ADDRESS,
  { name: 'name', label: 'Name', hint: 'Optional.' },
  { name: 'external_id', label: 'External id', hint: 'Their id in another system. Optional.' },
];

export function invitationInputs({ redirect_uris, default_locale }: ApplicationView): Input[] {
  const targets = redirect_uris.filter((uri) => !URL.parse(uri)?.hostname.startsWith('*.'));
  return [
    ADDRESS,
    {
      name: 'redirect_url',
      label: 'The link leads to',
      type: 'choice',
      choices: Object.fromEntries(targets.map((uri) => [uri, uri])),
      hint: "The application's own backend must take the token there and verify it, as it does for a sign-in.",
    },
    { name: 'inviter_name', label: 'Invited by', hint: 'A name for the mail. Optional.' },
    { name: 'locale', label: 'Language', hint: `A tag such as pt-BR. Empty for ${default_locale}.` },
  ];
}

export function UsersPage({ id, page, isCut }: { id: string; page: Page<Rows.User>; isCut: boolean }): ReactElement {
  const scene = useScene();
  const path = applicationPath(id, '/users');
  const filter = scene.param('filter');
  return (
    <>
      <div className="row page-head controls">
        <form className="row controls" action={scene.href(path)}>
          <Field
            name="filter"
            label="Start of an address, or an id"
            defaultValue={filter}
            size={18}
            autoCapitalize="none"
            spellCheck={false}
          />
          <Button variant="secondary">Filter</Button>
        </form>
        <div className="row">
          <LinkButton variant="secondary" href={scene.href(`${path}/new`)}>
            Add a user
          </LinkButton>
          <LinkButton href={scene.href(`${path}/invite`)}>Invite someone</LinkButton>
        </div>
      </div>
      <Table
        label="Users"
        rows={page.rows}
        empty={filter ? 'No user matches.' : 'No users yet. People become users when they first sign in.'}
        columns={[
          [
            'Address',
            ({ email }) => (
              <Link to={personPath(email)}>
                <span className="wrap">{email}</span>
              </Link>
            ),
          ],
          ['Name', ({ name }) => <bdi className="wrap">{name}</bdi>],
          ['Status', ({ status }) => <StatusBadge status={status} />],
          [
            'Last sign-in',
            ({ lastLoginAt }) => (lastLoginAt ? <Time at={lastLoginAt} /> : <span className="muted">Never</span>),
          ],
          ['Created', ({ createdAt }) => <Time at={createdAt} />],
        ]}
      />
      {isCut && (
        <p className="muted">These are the first {page.rows.length}. Type more of the address for the others.</p>
      )}
      <Paging nextCursor={page.nextCursor} />
    </>
  );
}

export function NewUserPage({ id }: { id: string }): ReactElement {
  const email = useScene().param('email');
  return (
    <Section title="Add a user" about="No mail is sent. They can sign in from now on, even where sign-up is closed.">
      <InputForm action={applicationPath(id, '/users/new')} inputs={NEW_USER} values={{ email }} button="Add user" />
    </Section>
  );
}

export function InvitePage({
  application,
  hasClients,
}: {
  application: ApplicationView;
  hasClients: boolean;
}): ReactElement {
  const email = useScene().param('email');
  const about =
    'They are mailed a link that lasts seven days, and become a user when it is verified, even where sign-up is closed.';
  return (
    <Section title="Invite someone" about={about}>
      <InputForm
        action={applicationPath(application.id, '/users/invite')}
        inputs={invitationInputs(application)}
        values={{ email }}
        button="Send invitation"
      >
        {hasClients && (
          <Notice tone="warning">
            OpenID clients cannot verify this link. If people sign in here only on the hosted page, it signs nobody in:
            tell them to open your software and sign in there. While the invitation is live, their address may sign up
            on that page.
          </Notice>
        )}
      </InputForm>
    </Section>
  );
}
