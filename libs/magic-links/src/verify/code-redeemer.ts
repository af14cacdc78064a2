import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database, ifTimeAllows, LatchkeyError, mac, safeEqual } from '@latchkey/platform';
import { networkOf, readDevice } from '@latchkey/sessions';
import { normalizeAddress, Users } from '@latchkey/users';
import { countRequests, type Limit, refund, tooMany } from '../counters.js';
import { linkCode, readTypedCode } from '../link-secrets.js';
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
    const hourly = await this.countGuess(application, email, readDevice(proof.client_ip).clientIp);
    const tokenHash = await this.findLink(application, email, readTypedCode(code));
    const signIn = tokenHash && (await this.links.redeem(application, tokenHash, proof, 'code'));
    if (!signIn)
      throw new LatchkeyError('invalid_token', 'The code is wrong, expired or used, or its code_verifier is');
    // One at a time, since holding one counter while waiting for another could deadlock with a guess.
    await ifTimeAllows(Promise.all(hourly.map((limit) => refund(this.db.direct.run, [limit]))));
    return signIn;
  }

  /** Counted before it is compared, so that simultaneous guesses cannot slip under the limit. Answers the hourly limits. */
  private async countGuess(application: Application, email: string, clientIp: string | null): Promise<Limit[]> {
    const lastSignIn = (await this.users.findByAddress(application.id, email))?.lastLoginAt?.getTime();
    const keyOf = (name: string): string => mac(application.keys.counter, name);
    const hourly = [{ key: keyOf(`guesses ${email}`), max: 10, windowS: HOUR_S }];
    if (clientIp) hourly.push({ key: keyOf(`guesses from ${networkOf(clientIp)}`), max: 100, windowS: HOUR_S });
    // Each sign-in changes this key, which starts the count afresh at no cost to the sign-in.
    const monthly = { key: keyOf(`guesses ${email} since ${lastSignIn}`), max: 100, windowS: 30 * 24 * HOUR_S };
    const [allowance] = await this.db.direct.transaction((run) => countRequests(run, [[...hourly, monthly]]));
    if (allowance?.granted === false)
      throw tooMany('wrong codes for this address or from this client_ip (links still work)', allowance);
    return hourly;
  }

  private async findLink(application: Application, email: string, code: string): Promise<string | undefined> {
    const links = await this.db.$queryRaw<{ seed: string; token_hash: string }[]>`
      SELECT seed, token_hash FROM (
        SELECT * FROM link_requests WHERE email = ${email} AND application_id = ${application.id} AND expires_at > now() OFFSET 0) l
      WHERE status = 'pending' AND has_code AND delivery IN ('queued', 'sent')
      ORDER BY created_at DESC, id DESC LIMIT ${LIVE_CODES}`;
    return links.find(({ seed }) => safeEqual(code, linkCode(application, seed)))?.token_hash;
  }
}
