import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database, LatchkeyError, mac, safeEqual } from '@latchkey/platform';
import { normalizeAddress, Users } from '@latchkey/users';
import { countRequests, type Limit, refund, tooMany } from '../counters.js';
import { linkCode } from '../link-secrets.js';
import { LinkRedeemer, type Proof, type SignIn } from './link-redeemer.js';

const HOUR_S = 3600;
/** Each further live code would multiply a guess's chances. */
const LIVE_CODES = 3;

@Injectable()
export class CodeRedeemer {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
    private readonly links: LinkRedeemer,
  ) {}

  async verify(application: Application, address: string, code: string, proof: Proof): Promise<SignIn> {
    const email = normalizeAddress(address);
    const hourly = await this.countGuess(application, email);
    const tokenHash = await this.findLink(application, email, code);
    const signIn = tokenHash && (await this.links.redeem(application, tokenHash, proof, 'code'));
    if (!signIn)
      throw new LatchkeyError('invalid_token', 'The code is wrong, expired or used, or its code_verifier is');
    // The sign-in is committed, and must be answered even if the guess stays counted.
    await refund(this.db.direct.run, [hourly]).catch(() => undefined);
    return signIn;
  }

  /** Counted before it is compared, so that simultaneous guesses cannot slip under the limit. */
  private async countGuess(application: Application, email: string): Promise<Limit> {
    const lastSignIn = (await this.users.findByAddress(application.id, email))?.lastLoginAt?.getTime();
    const keyOf = (name: string): string => mac(application.keys.counter, name);
    const hourly = { key: keyOf(`guesses ${email}`), max: 10, windowS: HOUR_S };
    // Each sign-in changes this key, which starts the count afresh at no cost to the sign-in.
    const monthly = { key: keyOf(`guesses ${email} since ${lastSignIn}`), max: 100, windowS: 30 * 24 * HOUR_S };
    const [allowance] = await this.db.direct.transaction((run) => countRequests(run, [[hourly, monthly]]));
    if (allowance?.granted === false) throw tooMany('wrong codes for this address (its links still work)', allowance);
    return hourly;
  }

  private async findLink(application: Application, email: string, typed: string): Promise<string | undefined> {
    // NFKC turns the full-width digits of Japanese and Chinese keyboards into plain ones.
    const code = typed.normalize('NFKC').replace(/[\s\p{Pd}\p{Cf}]/gu, '');
    const links = await this.db.$queryRaw<{ seed: string; token_hash: string }[]>`
      SELECT seed, token_hash FROM (
        SELECT * FROM link_requests WHERE email = ${email} AND application_id = ${application.id} AND expires_at > now() OFFSET 0) l
      WHERE status = 'pending' AND has_code AND delivery IN ('queued', 'sent')
      ORDER BY created_at DESC, id DESC LIMIT ${LIVE_CODES}`;
    return links.find(({ seed }) => safeEqual(code, linkCode(application, seed)))?.token_hash;
  }
}
