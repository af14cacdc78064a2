import { decodeJwt } from 'jose';
import { type Answer, type Caller, ok } from './http.js';
import { newAddress, type TestApp } from './test-app.js';

export const USERS = '/v1/auth/users';

/** The settings under which `newLink` and `newSession` work. They need no worker. */
export const UNMAILED = { allow_generate: true };

export async function newLink(app: TestApp, email: string): Promise<string> {
  const { url } = ok(await app.post('/v1/auth/magic-link/generate', { email }));
  return new URL(url).searchParams.get('token');
}

export async function newSession(app: TestApp, email = newAddress(), more: object = {}) {
  const { user, tokens } = ok(await app.verify(await newLink(app, email), more));
  const { access_token: access, refresh_token: refresh } = tokens;
  return { id: decodeJwt(access).sid as string, user, access, refresh, browser: app.as(access) };
}

/** A user with a session, and the mailed link that would move them to `email`. */
export async function newEmailChange(app: TestApp, email = newAddress(), more: object = {}) {
  const session = await newSession(app);
  return {
    session,
    user: session.user,
    email,
    ...(await app.mailOf(await app.changeEmail(session.user.id, email, more))),
  };
}

export async function introspect(app: Caller, access_token: string): Promise<any> {
  return ok(await app.post('/v1/auth/sessions/introspect', { access_token }));
}

/** Oldest first. */
export async function eventsOf(app: Caller, query = ''): Promise<any[]> {
  return ok(await app.get(`/v1/auth/events?limit=200&${query}`)).reverse();
}

/** Such as `200`, `401 invalid_token` or `400 validation_error name`. */
export function outcome({ status, error }: Answer): string {
  return [status, error?.code, error?.details?.field].filter(Boolean).join(' ');
}
