import type { Envelope } from '../message.js';
import { withoutAddresses } from '../redaction.js';
import type { Answer, Trouble } from '../transports/transport.js';
import { Pace } from './pace.js';
import { type Hold, Pause, type Refusal, type Try } from './pause.js';
import { Suspects } from './suspects.js';

/** The relay was not asked, since it has just refused other mail for this `cause`. */
export interface Held {
  result: 'held';
  about: Trouble;
  cause: string;
  retryAfterMs: number;
}

export interface PacerOptions {
  atOnce: number;
  /** Then a mail that is handed back goes out another way, and need wait for neither a probe nor a silent relay. */
  hasFallback?: boolean;
}

interface Turn extends Envelope {
  attempt: () => Promise<Answer>;
  recorded: Promise<void> | undefined;
  resolve: (outcome: Promise<Answer> | Held) => void;
}

const LOOK_AGAIN_MS = 100;
const SILENCE_MS = 10_000;
const SILENCE: Hold = { about: 'outage', cause: 'The relay has answered no mail for 10 s', waitMs: 5000, soon: false };

/**
 * Stands in front of a transport, and turns refusals about us into a lower rate or a pause. A mail waits here only if
 * it can go soon; any other is handed back, to wait in the outbox.
 */
export class Pacer {
  private readonly pace = new Pace();
  /** By sender's address, and under the empty one for all senders. Empty while nothing is wrong. */
  private readonly pauses = new Map<string, Pause>();
  private readonly suspects = new Suspects();
  private waiting: Turn[] = [];
  private underWay = 0;
  /** Mails that the relay has taken, and that would go out again if this process died now. */
  private unrecorded = 0;
  /** Since when the mails under way have brought no answer. */
  private silentSince = 0;
  private slowedBy: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly options: PacerOptions) {}

  /** How many more mails could start within about a second. While it is paused, any number can be handed back. */
  get room(): number {
    const paused = this.troubles().some(({ about }) => about !== 'pace' && about !== 'sender');
    return paused ? Infinity : Math.max(Math.ceil(this.pace.rate) + 2 - this.waiting.length, 0);
  }

  /** What keeps everyone's mail, or a sender's, from going out. */
  troubles(): Refusal[] {
    const now = performance.now();
    const troubles = [...this.pauses.values()].flatMap((pause) => pause.trouble(now) ?? []);
    return troubles.length === 0 && this.isSilent(now) ? [SILENCE] : troubles;
  }

  /** A mail that is accepted keeps its place until it is `recorded`, so that a crash repeats `atOnce` mails at most. */
  send({ from, to }: Envelope, attempt: () => Promise<Answer>, recorded?: Promise<void>): Promise<Answer | Held> {
    return new Promise((resolve) => {
      this.waiting.push({ from, to, attempt, recorded, resolve });
      this.advance();
    });
  }

  private advance(): void {
    const now = performance.now();
    for (const [key, pause] of this.pauses) if (pause.isOver(now)) this.pauses.delete(key);
    const mayHold = this.pauses.size > 0 || this.isSilent(now);
    if (mayHold) this.waiting = this.waiting.filter((turn) => !this.handBack(turn, now));

    while (this.underWay + this.unrecorded < this.options.atOnce && this.pace.waitMs(now) === 0) {
      const next = this.waiting.findIndex((turn) => !this.holdOn(turn, now));
      if (next < 0) break;
      const [turn] = this.waiting.splice(next, 1) as [Turn];
      turn.resolve(this.run(turn, now));
    }

    clearTimeout(this.timer);
    if (this.waiting.length === 0) return;
    this.timer = setTimeout(() => this.advance(), Math.min(this.pace.waitMs(now) || Infinity, LOOK_AGAIN_MS));
  }

  private handBack(turn: Turn, now: number): boolean {
    const hold = this.holdOn(turn, now);
    if (!hold || (hold.soon && (hold.about === 'pace' || !this.options.hasFallback))) return false;
    turn.resolve({ result: 'held', about: hold.about, cause: hold.cause, retryAfterMs: hold.waitMs });
    return true;
  }

  private holdOn({ from, to }: Envelope, now: number): Hold | undefined {
    if (this.isSilent(now)) return SILENCE;
    if (this.pauses.size === 0) return undefined;
    const suspect = this.suspects.of(to);
    return this.pauses.get(from)?.hold(suspect, now) ?? this.pauses.get('')?.hold(suspect, now);
  }

  /** The mails under way are waited for all the same: the relay may yet take them. */
  private isSilent(now: number): boolean {
    return this.options.hasFallback === true && this.underWay > 0 && now - this.silentSince > SILENCE_MS;
  }

  private async run(turn: Turn, now: number): Promise<Answer> {
    const attempt: Try = { suspect: this.suspects.of(turn.to), startedAt: now };
    if (this.underWay++ === 0) this.silentSince = now;
    this.pace.started(now);
    for (const key of ['', turn.from]) this.pauses.get(key)?.started(attempt);
    try {
      const answer = await turn.attempt();
      this.learn(turn, attempt, answer, performance.now());
      if (answer.result === 'accepted' && turn.recorded) void this.keepPlace(turn.recorded);
      return answer;
    } finally {
      this.underWay--;
      this.advance();
    }
  }

  private async keepPlace(recorded: Promise<void>): Promise<void> {
    this.unrecorded++;
    await recorded;
    this.unrecorded--;
    this.advance();
  }

  private learn({ from, to }: Envelope, attempt: Try, answer: Answer, now: number): void {
    if (answer.result !== 'unavailable' || answer.about !== 'outage') this.silentSince = now;
    if (answer.result !== 'unavailable') {
      const accepted = answer.result === 'accepted';
      this.pace.answered(accepted, now);
      for (const key of ['', from]) this.pauses.get(key)?.answered(attempt, accepted);
      if (accepted) this.suspects.clear(to);
      return;
    }
    const [key, other] = answer.about === 'sender' ? [from, ''] : ['', from];
    const pause = this.pauses.get(key) ?? new Pause();
    if (answer.about === 'pace' && pause.isOver(now)) this.slowDown(to, attempt, now);
    // Other people's mails will show this cause.
    pause.refused(attempt, { ...answer, cause: withoutAddresses(answer.cause, { recipient: to, kept: key }) }, now);
    this.pauses.set(key, pause).get(other)?.answered(attempt, false);
    this.suspects.add(to);
  }

  /** A mailbox that is refused again, alone or while nothing else waits, says more about itself than about the rate. */
  private slowDown(to: string, { suspect }: Try, now: number): void {
    if (suspect === 'mailbox' && (to === this.slowedBy || this.waiting.length === 0)) return;
    this.slowedBy = to;
    this.pace.slowDown(now);
  }
}
