import { setTimeout as sleep } from 'node:timers/promises';
import type { BeforeApplicationShutdown, OnApplicationBootstrap } from '@nestjs/common';
import { type Attempt, isDatabaseUnreachable, logFailure, type Outbox, settlesWithin } from '@latchkey/platform';
import { type Room, shareOut } from './shares.js';

const LOOK_EVERY_MS = 1000;
/** Between claims from a backlog, so that each is worth its cost. */
const REST_MS = 35;
const DRAIN_MS = 20_000;
/** Leases may lapse in an outage. Due rows are left alone for so long after it, while their holders record or renew them. */
const GRACE_MS = 3000;

/**
 * The one way from an outbox's row to its receiver. A job names new rows, and a timer looks for due ones; both lead to
 * `claim`. So nothing depends on the queue but speed.
 */
export abstract class Dispatcher<Row extends { lane: string }, Outcome>
  implements OnApplicationBootstrap, BeforeApplicationShutdown
{
  private readonly named: Attempt[] = [];
  /** Lanes with rows due, in the order of their turns. */
  private readonly waiting = new Set<string>();
  private readonly inHand = new Map<string, number>();
  private readonly underWay = new Set<Promise<void>>();
  private state: 'idle' | 'claiming' | 'woken' = 'idle';
  /** Outcomes that PostgreSQL could not take yet. */
  private readonly unrecorded = new Set<Row>();
  private shouldLook = false;
  private failing = false;
  private graceEndsAt = 0;
  /** Set while it runs. */
  private timer: NodeJS.Timeout | undefined;

  protected abstract readonly outbox: Outbox<Row, Outcome>;

  constructor(private readonly what: string) {}

  protected abstract room(inHand: number): Room;
  /** `recorded` resolves once the outcome is stored, or waits for someone's lock on its row, which must delay no others. */
  protected abstract deliver(row: Row, recorded: Promise<void>): Promise<Outcome>;

  onApplicationBootstrap(): void {
    const look = (): void => {
      this.shouldLook = true;
      this.wake();
    };
    this.timer = setInterval(look, LOOK_EVERY_MS);
    look();
  }

  /** Finishes what is in hand, before the database is closed. */
  async beforeApplicationShutdown(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    const drain = async (): Promise<void> => {
      while (this.underWay.size > 0) await Promise.all(this.underWay);
    };
    await settlesWithin(DRAIN_MS, drain());
  }

  offer(rows: Attempt[]): void {
    this.named.push(...rows);
    this.wake();
  }

  private wake(): void {
    const wasIdle = this.state === 'idle';
    this.state = 'woken';
    if (wasIdle) this.track(this.keepClaiming());
  }

  private async keepClaiming(): Promise<void> {
    try {
      while (this.state === 'woken' && this.timer) {
        this.state = 'claiming';
        await this.claim();
      }
    } catch (error) {
      // Once for each outage.
      if (!this.failing) logFailure(`Claiming ${this.what} failed, and will keep trying`, error);
      this.failing = true;
    }
    this.state = 'idle';
  }

  private async claim(): Promise<void> {
    const room = this.room([...this.inHand.values()].reduce((sum, count) => sum + count, 0));
    // Jobs get half of the room at most. The rest of their rows are due, and take their turn with all the others.
    const named = this.named.splice(0, Math.floor(room.rows / 2));
    if (this.named.splice(0).length > 0) this.shouldLook = true;
    // The lease of an unrecorded row may have lapsed, and we would deliver it again.
    if (room.rows === 0 || this.unrecorded.size > 0) return;
    if (this.shouldLook || this.failing) await this.look();
    const shares = shareOut({ ...room, rows: room.rows - named.length }, this.waiting, this.inHand);
    if (shares.length + named.length === 0) return;

    const claimed = await this.outbox.claim({ shares, named });
    for (const row of claimed) this.track(this.settle(row));
    // A lane that filled its share may have more, and goes to the back.
    for (const { lane, rows } of shares) {
      this.waiting.delete(lane);
      if (claimed.filter((row) => row.lane === lane).length >= rows) this.waiting.add(lane);
    }
    if (this.waiting.size > 0) await sleep(REST_MS).then(() => this.wake());
  }

  private async look(): Promise<void> {
    this.shouldLook = false;
    if (this.failing) {
      // A write, since a server that is read-only answers the look.
      await this.outbox.claim({ shares: [], named: [] });
      this.failing = false;
      this.graceEndsAt = performance.now() + GRACE_MS;
      this.waiting.clear();
    }
    if (performance.now() < this.graceEndsAt) return;
    for (const { lane } of await this.outbox.dueLanes()) this.waiting.add(lane);
  }

  private async settle(row: Row): Promise<void> {
    let release = (): void => undefined;
    const recorded = new Promise<void>((resolve) => (release = resolve));
    try {
      await this.record(row, await this.deliverInHand(row, recorded), release);
    } finally {
      this.unrecorded.delete(row);
      release();
    }
  }

  private deliverInHand(row: Row, recorded: Promise<void>): Promise<Outcome> {
    this.hold(row.lane, 1);
    return this.deliver(row, recorded).finally(() => {
      this.hold(row.lane, -1);
      if (this.waiting.size > 0 || this.shouldLook) this.wake();
    });
  }

  /** An outcome that is given up is a delivery that is repeated, so this waits out an outage. */
  private async record(row: Row, outcome: Outcome, whenLocked: () => void): Promise<void> {
    for (; ; await sleep(1000)) {
      try {
        return await this.outbox.record(row, outcome, whenLocked);
      } catch (error) {
        if (!isDatabaseUnreachable(error)) throw error;
        if (this.unrecorded.size === 0) logFailure(`Recording ${this.what} failed, and will keep trying`, error);
        this.unrecorded.add(row);
        this.failing = true;
      }
    }
  }

  private hold(lane: string, change: 1 | -1): void {
    const count = (this.inHand.get(lane) ?? 0) + change;
    if (count > 0) this.inHand.set(lane, count);
    else this.inHand.delete(lane);
  }

  private track(work: Promise<void>): void {
    const tracked = work
      .catch((error: unknown) => logFailure('A delivery was interrupted, and will be tried again', error))
      .finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
  }
}
