import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { LatchkeyError } from '@latchkey/platform';
import { type Identity, presentProfile, type ProfileView } from '@latchkey/users';
import { type AccessClaims, AccessTokens } from './access-tokens.js';
import { RefreshRotation, type SessionState } from './refresh-rotation.js';
import { refreshToken } from './refresh-token.js';
import { Sessions } from './sessions.js';

export interface TokensView {
  access_token: string;
  refresh_token: string;
  expires_in: number;
  token_type: 'Bearer';
}

export interface Grant {
  user: ProfileView;
  tokens: TokensView;
}

/** Hands out a session's tokens, and acts on those that come back. */
@Injectable()
export class SessionTokens {
  constructor(
    private readonly rotation: RefreshRotation,
    private readonly sessions: Sessions,
    private readonly accessTokens: AccessTokens,
  ) {}

  grant(application: Application, user: Identity, session: SessionState): Grant {
    const { token, expiresIn } = this.accessTokens.sign(application, user, session);
    const refresh_token = refreshToken(application, session, session.counter);
    return {
      user: presentProfile(user),
      tokens: { access_token: token, refresh_token, expires_in: expiresIn, token_type: 'Bearer' },
    };
  }

  async refresh(application: Application, token: string): Promise<Grant> {
    const { session, advanced } = (await this.rotation.rotate(application, token.trim())) ?? {};
    if (session && advanced) {
      return this.grant(application, session.user, { ...session, counter: session.counter + 1 });
    }
    // A real token that is no longer current has been copied. This is committed before the refusal is thrown.
    if (session) await this.sessions.end(application.id, { id: session.id }, 'refresh_token_reuse');
    throw new LatchkeyError('invalid_token', 'The refresh token is wrong, used, expired or revoked; sign in again');
  }

  async revoke(application: Application, token: string): Promise<void> {
    const [session] = await this.rotation.sessionsOf([{ application, token: token.trim() }]);
    if (session) await this.sessions.end(application.id, { id: session.id }, 'logout');
  }

  /** The claims of an access token whose session is still live. */
  async introspect(application: Application, accessToken: string): Promise<AccessClaims | undefined> {
    const claims = await this.accessTokens.read(application, accessToken.trim());
    return claims && (await this.sessions.isLive(application.id, claims.sid)) ? claims : undefined;
  }
}
