import { currentDeadline, hasDeadline, tooLate, withDeadline } from './deadline.js';
import { isDatabaseUnreachable } from './failures.js';

const MAX_BATCH = 400;
/** A batch has the deadline of its oldest item, so one with less time left than this would fail its neighbours. */
const LEAST_TIME_MS = 500;
/** One large batch costs less than two small ones, so a further lane opens only beside a batch that is held up. */
const HELD_UP_MS = 25;

interface Waiting<Item, Result> {
  item: Item;
  deadline: number;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

interface BatcherOptions {
  /** Batches that may run at once. With 1, items are handled in the order they came. */
  lanes: number;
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
  /** Passing a deadline on makes Node track every promise of the process, so a worker, which has none, does not. */
  private servesRequests = false;

  constructor(
    private readonly run: (items: Item[]) => Promise<Result[]>,
    private readonly options: BatcherOptions,
  ) {}

  submit(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.servesRequests ||= hasDeadline();
      this.waiting.push({ item, deadline: currentDeadline(), resolve, reject });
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
    const answer = batch.length > 0 ? await this.settle(batch) : undefined;
    this.busyLanes--;
    this.schedule();
    // Only once the next batch is on its way, so that PostgreSQL works on that while we answer this one.
    if (answer) setImmediate(answer);
  }

  private nextBatch(): Waiting<Item, Result>[] {
    const batch: Waiting<Item, Result>[] = [];
    const cutoff = performance.now() + LEAST_TIME_MS;
    for (let next; batch.length < MAX_BATCH && (next = this.waiting.shift());) {
      if (next.deadline < cutoff) next.reject(tooLate());
      else batch.push(next);
    }
    return batch;
  }

  /** Runs a batch, and gives the function that answers its callers. */
  private async settle(batch: Waiting<Item, Result>[]): Promise<(() => void) | undefined> {
    try {
      const earliest = Math.min(...batch.map(({ deadline }) => deadline));
      const run = (): Promise<Result[]> => this.run(batch.map(({ item }) => item));
      const results = await (this.servesRequests ? withDeadline({ at: earliest }, run) : run());
      return () => batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      // After a lost connection the commit may have happened, so nothing is run again.
      if (batch.length === 1 || isDatabaseUnreachable(error)) return () => batch.forEach(({ reject }) => reject(error));
      // One bad item must not fail its neighbours.
      for (const one of batch) (await this.settle([one]))?.();
      return undefined;
    }
  }
}
