import { LatchkeyError, type Sender } from '@latchkey/platform';
import type { OnApplicationShutdown } from '@nestjs/common';
import { composeTestMessage } from './message/test-message.js';
import { SignInComposer } from './message/sign-in-composer.js';
import { linkSecrets, loginSecrets, scrub } from './scrub.js';
import type { MailOutcome, SignInMail } from './sign-in-mail.js';
import { judgeRefusal, type RelayCheck } from './smtp/envelope-verdict.js';
import { type OutgoingMessage, RelayConnection } from './smtp/relay-connection.js';
import { RelayFailure } from './smtp/relay-failure.js';
import { RelayPool } from './smtp/relay-pool.js';
import type { RelayOptions } from './smtp/smtp-url.js';

export interface MailerOptions {
  relay: RelayOptions;
  /** The most connections to hold open to the relay. */
  poolSize: number;
  defaultSender: Sender;
}

/** Outside any relay's own domains, since it takes mail for those from anyone. */
const TRIAL_RECIPIENT = 'latchkey-doctor@example.net';

/** Makes one attempt at each mail and says how it went; trying again later is the caller's job. Works without Nest. */
export class Mailer implements OnApplicationShutdown {
  private readonly pool: RelayPool;
  private readonly composer: SignInComposer;

  constructor(private readonly options: MailerOptions) {
    this.pool = new RelayPool(options.relay, options.poolSize);
    this.composer = new SignInComposer(options.defaultSender);
  }

  sendSignIn(mail: SignInMail): Promise<MailOutcome> {
    return this.attempt(() => this.composer.compose(mail), mail);
  }

  sendTest(to: string): Promise<MailOutcome> {
    return this.attempt(() => composeTestMessage(this.options.defaultSender, to));
  }

  /** Connects, logs in and offers an envelope, on a connection of its own. No mail is sent. */
  async checkRelay(recipient = TRIAL_RECIPIENT): Promise<RelayCheck> {
    const { relay, defaultSender } = this.options;
    const connection = new RelayConnection(relay);
    try {
      await connection.open();
      const refusal = await connection.offerEnvelope(defaultSender.address, recipient);
      if (!refusal) return { ok: true };
      const response = scrub(refusal.response, loginSecrets(relay));
      return judgeRefusal({ ...refusal, response }, defaultSender.address, relay);
    } catch (error) {
      if (!(error instanceof RelayFailure)) throw error;
      return { ok: false, cause: this.causeOf(error) };
    } finally {
      connection.quit();
    }
  }

  /** Mail in flight still goes out, and each connection ends as soon as nothing needs it. */
  close(): void {
    this.pool.close();
  }

  onApplicationShutdown(): void {
    this.close();
  }

  private async attempt(compose: () => OutgoingMessage, mail?: SignInMail): Promise<MailOutcome> {
    try {
      await this.pool.send(compose());
      return { result: 'sent' };
    } catch (error) {
      if (error instanceof RelayFailure) return { result: error.result, cause: this.causeOf(error, mail) };
      if (error instanceof LatchkeyError) return { result: 'failed', cause: this.causeOf(error, mail) };
      throw error;
    }
  }

  private causeOf(error: Error, mail?: SignInMail): string {
    return scrub(error.message, [...(mail ? linkSecrets(mail) : []), ...loginSecrets(this.options.relay)]);
  }
}
