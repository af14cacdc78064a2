import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Application, CONSOLE_ID } from '@latchkey/applications';
import {
  Batcher,
  Database,
  LatchkeyError,
  metrics,
  newId,
  newSecret,
  type Queries,
  type Rows,
} from '@latchkey/platform';
import { type Grant, readDevice, SessionTokens } from '@latchkey/sessions';
import { signUpDomains } from '@latchkey/users';
import { type Link, LinkRequests } from '../link-requests.js';
import { hashLinkToken } from '../link-secrets.js';
import { Totals } from '../traces/totals.js';
import { lockForRedeemingSql, type Redeemed, type Redemption, redeemSql } from './redeem-statement.js';

/** What comes with a token or a code, under the API's names. */
export interface Proof {
  code_verifier?: string;
  client_ip?: string;
  user_agent?: string;
}

export interface SignIn extends Grant {
  is_new_user: boolean;
}

export type NewSession = Pick<Rows.Session, 'id' | 'userId' | 'seed' | 'expiresAt'>;

export interface Spent {
  user: Redeemed;
  isNewUser: boolean;
  session: NewSession;
}

const DEAD_LINK = {
  expired: 'The link has expired; send a new one',
  used: 'The link has been used already; send a new one',
  retired:
    'The link was retired: another link to this address was used, or it was withdrawn or replaced; send a new one',
};

@Injectable()
export class LinkRedeemer {
  private readonly batcher = new Batcher((redemptions: Redemption[]) => this.commit(redemptions), { lanes: 3 });

  constructor(
    private readonly db: Database,
    private readonly requests: LinkRequests,
    private readonly tokens: SessionTokens,
    private readonly totals: Totals,
  ) {}

  async verify(application: Application, token: string, proof: Proof): Promise<SignIn> {
    const spent = await this.spend(application, hashLinkToken(token.trim()), proof, 'link');
    if (spent) return this.answer(application, spent);
    await this.liveLink(application, token, proof);
    throw barred();
  }

  /** Undefined if it is refused, which spends nothing. */
  async spend(
    application: Application,
    tokenHash: string,
    proof: Proof,
    method: Redemption['method'],
  ): Promise<Spent | undefined> {
    const redemption = newRedemption(application, tokenHash, proof, method);
    const user = await this.batcher.submit(redemption);
    return user && this.spentBy(redemption, user);
  }

  /** Spends a change of address and signs its user in. The caller holds the locks, and has moved `user` in `tx`. */
  async redeemEmailChange(
    tx: Queries,
    application: Application,
    link: Link,
    user: Rows.User,
    proof: Proof,
  ): Promise<Spent> {
    const redemption = { ...newRedemption(application, link.tokenHash, proof, 'link'), moving_user_id: user.id };
    const [redeemed] = await tx.$queryRaw<Redeemed[]>(redeemSql([redemption]));
    if (!redeemed) throw barred();
    return this.spentBy(redemption, redeemed);
  }

  /** For a link whose spending is committed. */
  answer(application: Application, { user, isNewUser, session }: Spent): SignIn {
    const grant = this.tokens.grant(application, { ...user, emailVerified: true }, { ...session, counter: 0 });
    return { ...grant, is_new_user: isNewUser };
  }

  /** Or the refusal. Only someone who holds a real link of this application learns more than that it does not work. */
  async liveLink(application: Application, token: string, proof: Proof, db: Queries = this.db): Promise<Link> {
    const link = await this.requests.findByToken(token, db);
    if (link?.applicationId !== application.id) {
      throw new LatchkeyError('invalid_token', 'The token is not that of a link of this application');
    }
    if (link.state !== 'pending') throw deadLink(link.state);
    if (link.codeChallenge === challengeOf(proof)) return link;
    const problem = link.codeChallenge
      ? 'The link is bound to a code_challenge, and code_verifier is missing or wrong'
      : 'A code_verifier was given, but the link was sent without a code_challenge';
    throw new LatchkeyError('invalid_token', problem);
  }

  private spentBy({ application_id, method, new_user_id, session_seed }: Redemption, user: Redeemed): Spent {
    if (application_id !== CONSOLE_ID) {
      metrics.signIns.inc({ method });
      this.totals.add('signed_in');
    }
    const session = { id: user.sessionId, userId: user.id, seed: session_seed, expiresAt: user.sessionExpiresAt };
    return { user, isNewUser: user.id === new_user_id, session };
  }

  private async commit(redemptions: Redemption[]): Promise<(Redeemed | undefined)[]> {
    const [, rows] = await this.db.direct.transaction((run) =>
      Promise.all([run(lockForRedeemingSql(redemptions)), run<Redeemed>(redeemSql(redemptions))]),
    );
    const bySession = new Map(rows.map((row) => [row.sessionId, row]));
    return redemptions.map(({ session_id }) => bySession.get(session_id));
  }
}

export function deadLink(reason: keyof typeof DEAD_LINK): LatchkeyError {
  return new LatchkeyError('invalid_token', DEAD_LINK[reason], { reason });
}

function barred(): LatchkeyError {
  return new LatchkeyError(
    'invalid_token',
    'This address may not sign in: its user is disabled, or it may not sign up',
  );
}

function newRedemption(
  application: Application,
  tokenHash: string,
  proof: Proof,
  method: Redemption['method'],
): Redemption {
  const { clientIp, userAgent } = readDevice(proof.client_ip, proof.user_agent);
  return {
    application_id: application.id,
    token_hash: tokenHash,
    code_challenge: challengeOf(proof),
    method,
    new_user_id: newId('usr'),
    sign_up_domains: signUpDomains(application.settings),
    session_id: newId('ses'),
    session_seed: newSecret(),
    session_days: application.settings.refresh_token_duration_days,
    client_ip: clientIp,
    user_agent: userAgent,
    created_event_id: newId('evt'),
    login_event_id: newId('evt'),
  };
}

/** RFC 7636, S256. */
export function challengeOf({ code_verifier }: Proof): string | null {
  return code_verifier === undefined ? null : hash('sha256', code_verifier, 'base64url');
}
