import type { ReactElement } from 'react';
import type { Standing } from '@latchkey/history';
import { Badge, Button } from '@latchkey/pages';
import type { StatusView } from '@latchkey/status';
import { Form } from '../frame/form.js';
import { Link, StatusBadge, Time } from '../frame/parts.js';
import { applicationPath } from '../frame/paths.js';
import { Relative } from './phrases.js';
import { Verdict } from './verdict.js';

interface Props {
  email: string | null;
  standing: Standing;
  status: StatusView | undefined;
}

/** One application's verdict, user, sessions and cures. */
export function StandingPanel({ email, standing, status }: Props): ReactElement {
  const { application, user } = standing;
  return (
    <section className="panel stack standing">
      <div className="row page-head">
        <h2>
          <Link to={applicationPath(application.id)}>
            <bdi>{application.name}</bdi>
          </Link>
        </h2>
        {user ? <StatusBadge status={user.status} /> : <Badge>No user</Badge>}
      </div>
      {email === null ? (
        <p>Their address and devices have been erased.</p>
      ) : (
        <Verdict email={email} standing={standing} status={status} />
      )}
      {user && (
        <>
          <div className="facts">
            {user.name && (
              <p>
                <strong>
                  <bdi>{user.name}</bdi>
                </strong>
              </p>
            )}
            <p className="muted">
              <code>{user.id}</code>
            </p>
            <p className="muted">
              A user since <Time at={user.createdAt} />
            </p>
            <p className="muted">
              {user.lastLoginAt ? (
                <>
                  Last signed in <Relative at={user.lastLoginAt} />
                </>
              ) : (
                'Has never signed in'
              )}
            </p>
          </div>
          <Sessions {...standing} />
          <Cures path={applicationPath(application.id, `/users/${user.id}`)} disabled={user.status === 'disabled'} />
        </>
      )}
    </section>
  );
}

function Sessions({ sessions, moreSessions }: Standing): ReactElement {
  const count = sessions.length;
  if (count === 0) return <p className="facts muted">No live session</p>;
  return (
    <div className="facts">
      <h3>{moreSessions ? `The latest ${count} of their sessions` : `${count} live session${count > 1 ? 's' : ''}`}</h3>
      <ul className="sessions">
        {sessions.map(({ id, clientIp, userAgent, createdAt, refreshedAt }) => (
          <li key={id}>
            <p>
              {clientIp ?? 'Unknown IP address'}, last used <Relative at={refreshedAt} />
            </p>
            {userAgent && (
              <p className="muted">
                <bdi>{userAgent}</bdi>
              </p>
            )}
            <p className="muted">
              Since <Time at={createdAt} />
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Cures({ path, disabled }: { path: string; disabled: boolean }): ReactElement {
  const cures = disabled
    ? { enable: 'Enable', delete: 'Delete' }
    : { 'sign-out': 'Sign out everywhere', disable: 'Disable', delete: 'Delete' };
  return (
    <div className="row">
      {Object.entries(cures).map(([cure, label]) => (
        <Form key={cure} action={`${path}/${cure}`}>
          <Button variant={cure === 'enable' ? 'primary' : 'secondary'}>{label}</Button>
        </Form>
      ))}
    </div>
  );
}
