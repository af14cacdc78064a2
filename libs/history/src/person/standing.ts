import { DEFAULT_SETTINGS } from '@latchkey/applications';
import type { Rows } from '@latchkey/platform';
import type { KnownTo } from './leads.js';
import type { Request } from './requests.js';
import type { Session, Throttle } from './statements.js';
import { type Obstacle, obstaclesOf } from './verdict.js';

const MAX_SESSIONS = 10;

/** How a person stands with one application. */
export interface Standing {
  application: { id: string; name: string };
  user: Pick<Rows.User, 'id' | 'name' | 'status' | 'createdAt' | 'lastLoginAt'> | undefined;
  obstacles: Obstacle[];
  /** The newest request to this address. */
  latest: Request | undefined;
  sessions: Session[];
  moreSessions: boolean;
}

/** A person's rows, of all applications. */
interface Found {
  email: string | null;
  users: Omit<Rows.User, 'metadata' | 'claims'>[];
  suppressions: Rows.Suppression[];
  requests: Request[];
  throttles: Throttle[];
  sessions: Session[];
}

export function standingWith({ id, settings }: KnownTo, { email, ...found }: Found): Standing {
  const here = <Row extends { applicationId: string; email?: string | null }>(all: Row[]): Row[] =>
    all.filter((row) => row.applicationId === id && (row.email ?? email) === email);
  const [[user], [suppression], live] = [here(found.users), here(found.suppressions), here(found.sessions)];
  const asked = here(found.requests).filter((request) => request.email !== null);
  const facts = {
    user,
    suppression,
    requests: asked,
    throttles: here(found.throttles),
    settings: { ...DEFAULT_SETTINGS, redirect_uris: [], ...settings },
  };
  return {
    application: { id, name: settings.name },
    user,
    obstacles: email === null ? [] : obstaclesOf({ email, ...facts }),
    latest: asked.find(({ kind }) => kind !== 'email_changed'),
    sessions: live.slice(0, MAX_SESSIONS),
    moreSessions: live.length > MAX_SESSIONS,
  };
}
