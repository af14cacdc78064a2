import { type ConnectionOptions, credential } from './options.js';
import type { Page } from './pages.js';
import { Transport } from './transport.js';
import type { Query, Schemas } from './types.js';

export interface UserOptions extends ConnectionOptions {
  /** `za_pub_…` */
  key: string;
  accessToken: string;
}

/** The routes for a signed-in user. It holds no secret, so a page on one of `allowed_origins` can use it. */
export class LatchkeyUser {
  private readonly api: Transport;

  constructor(options: UserOptions) {
    this.api = new Transport(options, {
      'x-application-key': credential('key', options.key),
      authorization: `Bearer ${credential('accessToken', options.accessToken)}`,
    });
  }

  getProfile(): Promise<Schemas['Profile']> {
    return this.api.data('get /v1/auth/users/me', {});
  }

  updateProfile(body: Schemas['UpdateProfileBody']): Promise<Schemas['Profile']> {
    return this.api.data('patch /v1/auth/users/me', { body });
  }

  listOwnSessions(query?: Query<'listOwnSessions'>): Promise<Page<Schemas['Session']>> {
    return this.api.answer('get /v1/auth/sessions', { query });
  }

  endOwnSession(id: string): Promise<Schemas['Success']> {
    return this.api.data('delete /v1/auth/sessions/{id}', { path: { id } });
  }

  endOwnSessions(): Promise<Schemas['Success']> {
    return this.api.data('post /v1/auth/sessions/revoke-all', {});
  }
}
