import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { type Application, ApplicationCache, SigningKeys, type StoredKey } from '@latchkey/applications';
import { unixSeconds } from '@latchkey/platform';
import type { Identity } from '@latchkey/users';

export interface AccessClaims {
  sub: string;
  sid: string;
  exp: number;
}

/** In Unix seconds. No token outlasts its session. */
export function accessExpiry({ settings }: Application, issuedAt: number, sessionExpiresAt: Date): number {
  return Math.min(issuedAt + settings.session_duration_minutes * 60, unixSeconds(sessionExpiresAt));
}

@Injectable()
export class AccessTokens {
  constructor(
    private readonly jwt: JwtService,
    private readonly signingKeys: SigningKeys,
    private readonly applications: ApplicationCache,
  ) {}

  sign(
    application: Application,
    user: Identity,
    session: { id: string; expiresAt: Date },
  ): { token: string; expiresIn: number } {
    const iat = unixSeconds(new Date());
    const exp = accessExpiry(application, iat, session.expiresAt);
    const claims = {
      ...(user.claims as object),
      iss: application.issuer,
      aud: application.id,
      application_id: application.id,
      sub: user.id,
      sid: session.id,
      email: user.email,
      email_verified: user.emailVerified,
      iat,
      exp,
      jti: randomUUID(),
    };
    return { token: this.signingKeys.signJwt(application.signingKey, claims), expiresIn: Math.max(exp - iat, 0) };
  }

  /** The claims of a token that this application signed and that has not expired. Its session may have ended. */
  async read(application: Application, token: string): Promise<AccessClaims | undefined> {
    const key = await this.keyOf(application, token);
    if (!key) return undefined;
    const { publicKey } = this.signingKeys.open(key);
    const expected = { issuer: application.issuer, audience: application.id };
    try {
      return this.jwt.verify<AccessClaims>(token, { publicKey, algorithms: ['ES256'], ...expected });
    } catch {
      return undefined;
    }
  }

  private async keyOf(application: Application, token: string): Promise<StoredKey | undefined> {
    let kid: unknown;
    try {
      kid = this.jwt.decode<{ header: { kid?: unknown } } | null>(token, { complete: true })?.header.kid;
    } catch {
      return undefined;
    }
    if (typeof kid !== 'string') return undefined;
    const find = (known?: Application): StoredKey | undefined => known?.publishedKeys.find(({ id }) => id === kid);
    // After a revoking rotation, another process may sign with a key that this one has not seen yet.
    return find(application) ?? find(await this.applications.reload(application.id));
  }
}
