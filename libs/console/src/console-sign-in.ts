import { Injectable } from '@nestjs/common';
import { type Application, CONSOLE_ID, consoleApplication } from '@latchkey/applications';
import { ConsoleLinks, type GeneratedLink, LinkRedeemer, LinkRequests, type Proof } from '@latchkey/magic-links';
import { Config, hashSecret, LatchkeyError } from '@latchkey/platform';
import { SessionCookies, Sessions, withSession } from '@latchkey/sessions';
import { normalizeAddress } from '@latchkey/users';
import { Admins } from './admins.js';

/** Someone who is signed in to the console. */
export interface Admin {
  id: string;
  email: string;
  sessionId: string;
  /** What each of their forms must carry. Only a page that was shown to this session has it. */
  formToken: string;
}

type Device = Pick<Proof, 'client_ip' | 'user_agent'>;

const DEAD_LINK = {
  expired: 'It has expired.',
  used: 'It has been used already.',
  retired: 'It was retired when another link was used.',
};

/** Links and sessions for the console's admins. Its cookie is of the same kind as the hosted page's. */
@Injectable()
export class ConsoleSignIn {
  private readonly application: Application;
  /** Under each master key, so that a session lasts through a rotation. */
  private readonly underEachKey: Application[];

  constructor(
    config: Config,
    private readonly admins: Admins,
    private readonly links: ConsoleLinks,
    private readonly requests: LinkRequests,
    private readonly redeemer: LinkRedeemer,
    private readonly sessions: Sessions,
    private readonly cookies: SessionCookies,
  ) {
    this.application = consoleApplication(config);
    this.underEachKey = [config.masterKey, config.previousMasterKey].flatMap((masterKey) =>
      masterKey ? [consoleApplication({ ...config, masterKey })] : [],
    );
  }

  get linkMinutes(): number {
    return this.application.settings.link_duration_minutes;
  }

  /** Ends alike for an admin and a stranger. */
  mailLink(address: string, device: Device): Promise<void> {
    const email = normalizeAddress(address);
    return this.links.send(this.application, { ...device, email, locale: 'en' }, this.admins.include(email));
  }

  async generateLink(email: string): Promise<GeneratedLink> {
    if (!this.admins.include(email)) throw new LatchkeyError('forbidden', 'That address is not in CONSOLE_ADMINS');
    return this.links.generate(this.application, email);
  }

  /** The link of an admin that can still be spent, or the refusal. It spends nothing. */
  async liveLink(token: string): Promise<{ email: string; tokenHash: string }> {
    const link = await this.requests.findByToken(token);
    if (link?.applicationId !== CONSOLE_ID || !link.email || !this.admins.include(link.email)) {
      throw new LatchkeyError('invalid_token', "It may have been cut short, or its address is no longer an admin's.");
    }
    if (link.state !== 'pending') throw new LatchkeyError('invalid_token', DEAD_LINK[link.state]);
    return { email: link.email, tokenHash: link.tokenHash };
  }

  /** Spends the link, and answers the new session's cookie. */
  async enter(token: string, device: Device): Promise<{ cookie: string; lifetimeS: number }> {
    const { application } = this;
    const spent = await this.redeemer.spend(application, (await this.liveLink(token)).tokenHash, device, 'link');
    if (!spent) throw new LatchkeyError('invalid_token', DEAD_LINK.used);
    return {
      cookie: withSession(application, undefined, spent.session),
      lifetimeS: application.settings.refresh_token_duration_days * 24 * 3600,
    };
  }

  async adminOf(cookie: string | undefined): Promise<Admin | undefined> {
    for (const application of this.underEachKey) {
      const [session] = await this.cookies.read(application, cookie);
      if (!session || !this.admins.include(session.email)) continue;
      const { id: sessionId, userId: id, email } = session;
      return { id, email, sessionId, formToken: hashSecret(`form ${cookie}`) };
    }
    return undefined;
  }

  async signOut({ sessionId }: Admin): Promise<void> {
    await this.sessions.end(CONSOLE_ID, { id: sessionId }, 'logout');
  }
}
