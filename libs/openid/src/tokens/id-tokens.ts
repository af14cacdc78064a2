import { Injectable } from '@nestjs/common';
import { JwtService } from '@nestjs/jwt';
import { type Application, ApplicationCache, SigningKeys } from '@latchkey/applications';
import { unixSeconds } from '@latchkey/platform';
import type { LiveGrant } from './grants.js';
import { userClaims } from './user-claims.js';

export interface HintClaims {
  sub: string;
  sid: string;
  aud: string;
}

@Injectable()
export class IdTokens {
  constructor(
    private readonly jwt: JwtService,
    private readonly signingKeys: SigningKeys,
    private readonly applications: ApplicationCache,
  ) {}

  async sign(
    application: Application,
    grant: LiveGrant,
    more: { iat: number; exp: number; nonce?: string },
  ): Promise<string> {
    const key = (await this.applications.withIdTokenKey(application.id))?.idTokenKey;
    if (!key) throw new Error(`Application ${application.id} has a client, but no key for ID tokens`);
    const claims = {
      ...userClaims(grant.user),
      iss: application.issuer,
      aud: grant.clientId,
      sid: grant.sessionId,
      auth_time: unixSeconds(grant.signedInAt),
      ...more,
    };
    return this.signingKeys.signJwt(key, claims);
  }

  /** An ID token that comes back to say whom the client has in mind. It may have expired. */
  async readHint(application: Application, token: string): Promise<HintClaims | undefined> {
    const { issuer, publishedIdTokenKeys } = (await this.applications.withIdTokenKey(application.id)) ?? application;
    for (const key of publishedIdTokenKeys) {
      const { publicKey } = this.signingKeys.open(key);
      const claims = await this.jwt
        .verifyAsync<HintClaims>(token, { publicKey, algorithms: ['RS256'], issuer, ignoreExpiration: true })
        .catch(() => undefined);
      if (claims) return claims;
    }
    return undefined;
  }
}
