import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database, sql } from '@latchkey/platform';
import { signUpDomains } from '@latchkey/users';
import { invitedSql } from '../invited.js';
import { hashLinkToken } from '../link-secrets.js';
import { CodeRedeemer } from './code-redeemer.js';
import { challengeOf, LinkRedeemer, type NewSession, type Proof } from './link-redeemer.js';

/**
 * One mail of the hosted page, and how its attempt's mails to that address stand. Whoever typed the address learns this,
 * so it tells nothing of a link being retired or withheld, which would show that the address has an account.
 */
export interface HostedLink {
  id: string;
  email: string;
  attempt: string;
  tokenHash: string;
  ageS: number;
  /** Whether one of them has signed in since this one was asked for. */
  used: boolean;
  /** Whether the time of all of them is up. */
  expired: boolean;
  /** Whether this one repeats another. */
  again: boolean;
}

/** Links that are bound, by PKCE, to the browser that asked for them on the hosted page. */
@Injectable()
export class HostedLinks {
  constructor(
    private readonly db: Database,
    private readonly links: LinkRedeemer,
    private readonly codes: CodeRedeemer,
  ) {}

  async find(application: Application, by: { id: string } | { token: string }): Promise<HostedLink | undefined> {
    const which = 'id' in by ? sql`id = ${by.id}` : sql`token_hash = ${hashLinkToken(by.token.trim())}`;
    const [link] = await this.db.direct.run<HostedLink>(sql`
      SELECT id, email, attempt, token_hash AS "tokenHash", extract(epoch FROM now() - created_at)::float8 AS "ageS", mails.*
      FROM link_requests l, LATERAL (
        SELECT bool_or(m.used_at >= l.created_at) IS TRUE AS used, bool_or(m.expires_at > now()) IS NOT TRUE AS expired,
               bool_or(m.created_at < l.created_at) IS TRUE AS again
        FROM (SELECT * FROM link_requests
              WHERE email = l.email AND application_id = l.application_id AND expires_at > l.created_at OFFSET 0) m
        WHERE m.code_challenge = l.code_challenge) mails
      WHERE ${which} AND application_id = ${application.id} AND attempt IS NOT NULL AND email IS NOT NULL`);
    return link;
  }

  /** Undefined if it is refused. */
  async spendLink(application: Application, link: HostedLink, proof: Proof): Promise<NewSession | undefined> {
    const spent = await this.links.spend(await this.asSeenBy(application, link.email), link.tokenHash, proof, 'link');
    return spent?.session;
  }

  /** Takes the code of the attempt's newest few mails to this address. Undefined if it is wrong. */
  async spendCode(
    application: Application,
    { email }: HostedLink,
    typed: string,
    proof: Proof,
  ): Promise<NewSession | undefined> {
    const spent = await this.codes.spend(
      await this.asSeenBy(application, email),
      email,
      typed,
      proof,
      challengeOf(proof),
    );
    return spent?.session;
  }

  /** To an address with a live invitation, sign-up is open. */
  private async asSeenBy(application: Application, email: string): Promise<Application> {
    if (signUpDomains(application.settings) === null) return application;
    const invited = await this.db.direct.run(sql`SELECT WHERE ${invitedSql(sql`${application.id}`, sql`${email}`)}`);
    if (invited.length === 0) return application;
    return { ...application, settings: { ...application.settings, allow_signup: true, allowed_email_domains: [] } };
  }
}
