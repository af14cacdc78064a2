import { setTimeout as sleep } from 'node:timers/promises';
import { unavailable } from '../errors.js';
import { isDatabaseUnreachable } from './failures.js';

const MAX_BATCH = 400;
/** By now the item's caller has been told 503. Dropping it bounds the backlog while PostgreSQL is frozen. */
const MAX_WAIT_MS = 4500;
/** One large batch costs less than two small ones, so a further lane opens only beside a batch that is held up. */
const HELD_UP_MS = 25;

interface Waiting<Item, Result> {
  item: Item;
  since: number;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

interface BatcherOptions {
  /** Batches that may run at once. With 1, items are handled in the order they came. */
  lanes: number;
  /** A rest after each batch, to make larger ones of work that no caller is waiting for. */
  restMs?: number;
}

/**
 * Lets items that arrive together share one commit. A lone item starts at once; the others gather while
 * the lanes are busy. `run` answers with one result for each item, in order, and changes nothing if it throws.
 */
export class Batcher<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private busyLanes = 0;
  private scheduled = false;
  private lastStart = 0;
  private overtaking: NodeJS.Timeout | undefined;

  constructor(
    private readonly run: (items: Item[]) => Promise<Result[]>,
    private readonly options: BatcherOptions,
  ) {}

  submit(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, since: performance.now(), resolve, reject });
      this.schedule();
    });
  }

  /** Starts after this turn of the event loop, once every socket that is ready has been read. */
  private schedule(): void {
    if (this.scheduled || this.waiting.length === 0 || this.busyLanes >= this.options.lanes) return;
    const patience = this.lastStart + HELD_UP_MS - performance.now();
    if (this.busyLanes > 0 && this.waiting.length < MAX_BATCH && patience > 0) {
      this.overtaking ??= setTimeout(() => {
        this.overtaking = undefined;
        this.schedule();
      }, patience);
      return;
    }
    this.scheduled = true;
    setImmediate(() => void this.runLane());
  }

  private async runLane(): Promise<void> {
    this.scheduled = false;
    this.busyLanes++;
    this.lastStart = performance.now();
    const batch = this.nextBatch();
    this.schedule();
    if (batch.length > 0) await this.settle(batch);
    if (this.options.restMs && this.waiting.length < MAX_BATCH) await sleep(this.options.restMs);
    this.busyLanes--;
    this.schedule();
  }

  private nextBatch(): Waiting<Item, Result>[] {
    const cutoff = performance.now() - MAX_WAIT_MS;
    while (this.waiting[0] && this.waiting[0].since < cutoff) {
      this.waiting.shift()?.reject(unavailable('PostgreSQL is not keeping up; try again shortly'));
    }
    return this.waiting.splice(0, MAX_BATCH);
  }

  private async settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      // After a lost connection the commit may have happened, so nothing is run again.
      if (batch.length === 1 || isDatabaseUnreachable(error)) batch.forEach(({ reject }) => reject(error));
      // One bad item must not fail its neighbours.
      else for (const one of batch) await this.settle([one]);
    }
  }
}
