import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database, LatchkeyError, type Rows, safeEqual } from '@latchkey/platform';
import { type Identity, presentProfile, type ProfileView } from '@latchkey/users';
import { type AccessClaims, AccessTokens } from './access-tokens.js';
import { readRefreshToken, refreshToken } from './refresh-token.js';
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

type SessionState = Pick<Rows.Session, 'id' | 'seed' | 'counter' | 'expiresAt'>;

/** Hands out a session's tokens, and acts on those that come back. */
@Injectable()
export class SessionTokens {
  constructor(
    private readonly db: Database,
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
    const session = await this.sessionOf(application, token);
    if (session && (await this.sessions.advance(session.id, session.counter))) {
      return this.grant(application, session.user, { ...session, counter: session.counter + 1 });
    }
    // A real token that is no longer current has been copied. This is committed before the refusal is thrown.
    if (session) await this.sessions.end(application.id, { id: session.id }, 'refresh_token_reuse');
    throw new LatchkeyError('invalid_token', 'The refresh token is wrong, used, expired or revoked; sign in again');
  }

  async revoke(application: Application, token: string): Promise<void> {
    const session = await this.sessionOf(application, token);
    if (session) await this.sessions.end(application.id, { id: session.id }, 'logout');
  }

  /** The claims of an access token whose session is still live. */
  async introspect(application: Application, accessToken: string): Promise<AccessClaims | undefined> {
    const claims = await this.accessTokens.read(application, accessToken.trim());
    return claims && (await this.sessions.isLive(application.id, claims.sid)) ? claims : undefined;
  }

  /** The session for which this token was once handed out, with the token's own counter. */
  private async sessionOf(
    application: Application,
    given: string,
  ): Promise<(SessionState & { user: Identity }) | null> {
    const token = given.trim();
    const claim = readRefreshToken(token);
    if (!claim) return null;
    const session = await this.db.session.findFirst({
      where: { id: claim.sessionId, applicationId: application.id },
      include: { user: true },
    });
    // The user is read by a second query, and may have been deleted between the two.
    if (!session?.user || !safeEqual(token, refreshToken(application, session, claim.counter))) return null;
    return { ...session, counter: claim.counter };
  }
}
