import { LRUCache } from 'lru-cache';

const HALF_LIFE_MS = 10_000;

/**
 * Ranks jobs by how much their application has enqueued lately, so that a quiet application's mail
 * overtakes another's burst. Forgetting the counts, as a restart does, only changes the order.
 */
export class Fairness {
  private readonly recent = new LRUCache<string, { load: number; at: number }>({ max: 10_000 });

  /** 1 is served first. Steps double in size, and jobs within one step keep their order. */
  priority(applicationId: string, size: number, now: number): number {
    const last = this.recent.get(applicationId);
    const load = last ? last.load * 0.5 ** ((now - last.at) / HALF_LIFE_MS) : 0;
    this.recent.set(applicationId, { load: load + size, at: now });
    return 1 + Math.floor(Math.log2(1 + load / 16));
  }
}
