import { LatchkeyError } from '@latchkey/platform';
import type { Sender } from '@latchkey/presentation';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Composer } from './compose/composer.js';
import { composeTestMessage } from './compose/test-message.js';
import type { Mail } from './mail.js';
import type { Message } from './message.js';
import type { Held } from './pacing/pacer.js';
import { linkSecrets } from './redaction.js';
import type { Answer, Check, WayOut } from './transports/transport.js';
import { Way, type WayReport } from './way.js';

export interface MailerOptions {
  way: WayOut;
  fallback?: WayOut;
  /** The most mails under way at once, on each way. */
  poolSize: number;
  defaultSender: Sender;
}

/** A `cause` holds the relay's own answer and no secret, so it may be stored and shown. */
export type MailOutcome = (Answer | Held) & { cause?: string };

/** Outside any relay's own domains, since it takes mail for those from anyone. */
const TRIAL_RECIPIENT = 'latchkey-doctor@example.net';

/** Makes one attempt at each mail and says how it went; trying again later is the caller's job. Works without Nest. */
export class Mailer implements OnApplicationShutdown {
  private readonly composer: Composer;

  private constructor(
    private readonly main: Way,
    private readonly fallback: Way | undefined,
    private readonly defaultSender: Sender,
  ) {
    this.composer = new Composer(defaultSender);
  }

  static async open({ way, fallback, poolSize, defaultSender }: MailerOptions): Promise<Mailer> {
    return new Mailer(
      new Way('main', way.kind, await way.open(poolSize), { atOnce: poolSize, hasFallback: fallback !== undefined }),
      fallback && new Way('fallback', fallback.kind, await fallback.open(poolSize), { atOnce: poolSize }),
      defaultSender,
    );
  }

  /** How many more mails it can deal with soon. */
  get room(): number {
    return this.main.room;
  }

  /** `recorded` resolves once the caller has stored the outcome. */
  async send(mail: Mail, recorded: Promise<void>): Promise<MailOutcome> {
    let message: Message;
    try {
      message = this.composer.compose(mail);
    } catch (error) {
      if (error instanceof LatchkeyError) return { result: 'rejected', cause: error.message };
      throw error;
    }
    const secrets = linkSecrets(mail);
    const first = await this.main.send(message, secrets, recorded);
    if (!this.fallback || !('about' in first) || first.about === 'pace') return first;

    const second = await this.fallback.send(message, secrets, recorded);
    if (second.result === 'accepted') return { ...second, cause: `The fallback took it. ${first.cause}` };
    const cause = `${first.cause} | The fallback: ${second.cause}`;
    if (second.result !== 'held') return { ...('onlyHere' in second ? first : second), cause };
    const soonest = first.result === 'held' && second.retryAfterMs < first.retryAfterMs ? second : first;
    return { ...soonest, cause };
  }

  sendTest(to: string): Promise<MailOutcome> {
    return this.main.send(composeTestMessage(this.defaultSender, to));
  }

  /** No mail is sent. */
  check(recipient = TRIAL_RECIPIENT): Promise<Check> {
    return this.main.check(this.defaultSender.address, recipient);
  }

  report(): WayReport[] {
    return [this.main, this.fallback].flatMap((way) => way?.report() ?? []);
  }

  /** Mail in flight still goes out, and each connection ends as soon as nothing needs it. */
  close(): void {
    this.main.close();
    this.fallback?.close();
  }

  onApplicationShutdown(): void {
    this.close();
  }
}
