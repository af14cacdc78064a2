import { currentSpan, log, metrics, scrub } from '@latchkey/platform';
import { answerAttributes } from './answer-attributes.js';
import { withoutAddresses } from './redaction.js';
import type { Message } from './message.js';
import { type Held, Pacer, type PacerOptions } from './pacing/pacer.js';
import { type Answer, type Check, type Transport, type Trouble, TROUBLES } from './transports/transport.js';

export type WayName = 'main' | 'fallback';

/** Plain data, with no credential or address in it. */
export interface WayReport {
  way: WayName;
  kind: string;
  state: 'open' | 'slowed' | 'sender_refused' | 'paused';
  reason: Trouble | null;
  cause: string | null;
}

const STATE_FOR: Record<Trouble, WayReport['state']> = {
  pace: 'slowed',
  sender: 'sender_refused',
  quota: 'paused',
  login: 'paused',
  outage: 'paused',
};

/** A transport behind its pacer. Nothing that it answers holds a secret. */
export class Way {
  private readonly pacer: Pacer;
  private reported = new Set<Trouble>();

  constructor(
    private readonly name: WayName,
    private readonly kind: string,
    private readonly transport: Transport,
    pacing: PacerOptions,
  ) {
    this.pacer = new Pacer(pacing);
    // An alert on a rate misses the first count of a series that was absent.
    for (const answer of ['accepted', 'rejected', 'deferred', ...TROUBLES])
      metrics.mailAnswers.labels(name, answer).inc(0);
    this.report();
  }

  get room(): number {
    return this.pacer.room;
  }

  /** `secrets` are the mail's own. */
  send(message: Message, secrets: string[] = [], recorded?: Promise<void>): Promise<Answer | Held> {
    // The pacer may start this mail from another's turn.
    const parent = currentSpan();
    const attempt = async (): Promise<Answer> => {
      const span = parent?.child('mail relay', {
        kind: 'CLIENT',
        attributes: { 'latchkey.relay.way': this.name, 'latchkey.relay.kind': this.kind },
      });
      const answer = await this.transport.send(message);
      span?.end(answerAttributes(answer));
      metrics.mailAnswers.labels(this.name, answer.result === 'unavailable' ? answer.about : answer.result).inc();
      if (answer.result !== 'accepted') return { ...answer, cause: this.clean(answer.cause, secrets) };
      return { ...answer, id: answer.id && this.clean(answer.id, secrets) };
    };
    return this.pacer.send({ from: message.from.address, to: message.to }, attempt, recorded);
  }

  async check(sender: string, recipient: string): Promise<Check> {
    const check = await this.transport.check(sender, recipient);
    if (!check.ok) return { ok: false, cause: this.clean(check.cause) };
    return { ...check, doubt: check.doubt && this.clean(check.doubt) };
  }

  /** Brings the gauge up to date, logs a pause's beginning and end, and answers the worst of its troubles. */
  report(): WayReport {
    const troubles = this.pacer.troubles();
    for (const about of TROUBLES) {
      const [first, ...more] = troubles.filter((trouble) => trouble.about === about);
      metrics.mailPaused.labels(this.name, about).set(first ? 1 + more.length : 0);
      // Those for pace are many, and short.
      if (about === 'pace' || this.reported.has(about) === (first !== undefined)) continue;
      const fields = { way: this.name, reason: about };
      if (first) log.warn({ ...fields, cause: withoutAddresses(first.cause) }, 'Mail is held back');
      else log.info(fields, 'Mail is no longer held back');
    }
    this.reported = new Set(troubles.map(({ about }) => about));
    const worst =
      troubles.find(({ about }) => STATE_FOR[about] === 'paused') ??
      troubles.find(({ about }) => about === 'sender') ??
      troubles[0];
    const way = { way: this.name, kind: this.kind };
    if (!worst) return { ...way, state: 'open', reason: null, cause: null };
    return { ...way, state: STATE_FOR[worst.about], reason: worst.about, cause: withoutAddresses(worst.cause) };
  }

  close(): void {
    this.transport.close();
  }

  private clean(text: string, secrets: string[] = []): string {
    return scrub(text, [...secrets, ...this.transport.secrets()]);
  }
}
