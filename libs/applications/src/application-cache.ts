import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { hashSecret, isIdShaped, safeEqual } from '@latchkey/platform';
import { ApplicationReader, type Reading, type Selector } from './application-reader.js';
import type { Application } from './application.js';
import { KnownOrigins } from './known-origins.js';
import { sizeOfTemplates } from './rules/templates.js';

/** The contract allows a change five seconds to reach every process. */
const FRESH_MS = 2000;
/** How long `withIdTokenKey` believes that there is none. A new client is answered no sooner than this. */
export const KEYLESS_FRESH_MS = 100;
/** While requests come, all that were used lately are confirmed together, before any request must wait for that. */
const SWEEP = { everyMs: 1000, usedWithinMs: 30_000 };
const MAX_APPLICATIONS = 5000;
const MAX_TEMPLATE_CHARACTERS = 32 * 1024 * 1024;
/** `prefetch` runs before load is shed, so it needs a bound of its own. */
const MAX_PREFETCHES = 4;

interface Entry extends Reading {
  /** When the last query that found it so was begun. */
  trueAt: number;
  usedAt: number;
}

/** An application is read once, and from then on only confirmed by its stamp, until that changes. */
@Injectable()
export class ApplicationCache {
  // An unknown name is never kept, so strangers cannot fill the cache.
  private readonly byKey = new Map<string, Entry>();
  private readonly entries = new LRUCache<string, Entry>({
    max: MAX_APPLICATIONS,
    maxSize: MAX_TEMPLATE_CHARACTERS,
    sizeCalculation: ({ application }): number => 1 + sizeOfTemplates(application.settings.templates),
    onInsert: (entry): void => void this.byKey.set(entry.publicKey, entry),
    dispose: ({ publicKey }): void => void this.byKey.delete(publicKey),
  });
  /** Callers that miss together share one query. */
  private readonly loading = new Map<string, Promise<Entry | undefined>>();
  private forgottenAt = 0;
  private nextSweepAt = 0;
  private readsTemplates = true;

  constructor(
    private readonly reader: ApplicationReader,
    private readonly origins: KnownOrigins,
  ) {}

  /** For a process that writes no mail: every application's `templates` then reads as empty. */
  leaveOutTemplates(): void {
    this.readsTemplates = false;
  }

  async byId(id: string): Promise<Application | undefined> {
    return (await this.find({ id }))?.application;
  }

  async byPublicKey(publicKey: string): Promise<Application | undefined> {
    return isIdShaped(publicKey) ? (await this.find({ publicKey }))?.application : undefined;
  }

  /**
   * `byId`, for whoever signs ID tokens or publishes their keys. The first client can be in use here a moment after
   * another process made it, and its software would keep a JWKS that lacks the key.
   */
  async withIdTokenKey(id: string): Promise<Application | undefined> {
    const oldest = performance.now() - KEYLESS_FRESH_MS;
    let entry = await this.find({ id });
    // A load may join one that began too early, but the next cannot.
    while (entry && !entry.application.idTokenKey && entry.trueAt < oldest) entry = await this.loadOnce({ id });
    return entry?.application;
  }

  async authenticate(publicKey: string, secret: string): Promise<Application | undefined> {
    const given = hashSecret(secret);
    const accepts = (application?: Application): boolean =>
      application?.secretHashes.some((hash) => safeEqual(given, hash)) ?? false;
    const cached = await this.byPublicKey(publicKey);
    if (!cached || accepts(cached)) return cached;
    // The secret may have been made a moment ago, by another process.
    const fresh = await this.reload(cached.id);
    return accepts(fresh) ? fresh : undefined;
  }

  async reload(id: string): Promise<Application | undefined> {
    return (await this.loadOnce({ id }))?.application;
  }

  /** After a change by this process. A query that is under way may have missed it, and is neither joined nor kept. */
  forget(id: string): void {
    this.entries.delete(id);
    this.loading.clear();
    this.forgottenAt = performance.now();
  }

  /** Starts to bring it and its known origins up to date, unless they are or too much is being read. It never rejects. */
  prefetch(publicKey: string): Promise<unknown> | undefined {
    if (isFresh(this.cached({ publicKey }))) return undefined;
    if (this.loading.size >= MAX_PREFETCHES && !this.loading.has(nameOf({ publicKey }))) return undefined;
    return this.byPublicKey(publicKey).catch(() => undefined);
  }

  private cached(which: Selector): Entry | undefined {
    const id = 'id' in which ? which.id : this.byKey.get(which.publicKey)?.application.id;
    return id === undefined ? undefined : this.entries.get(id);
  }

  private find(which: Selector): Entry | Promise<Entry | undefined> {
    const entry = this.cached(which);
    if (entry) entry.usedAt = performance.now();
    if (performance.now() >= this.nextSweepAt) void this.sweep();
    return entry && isFresh(entry) ? entry : this.loadOnce(which);
  }

  /** A failure is left for the requests to meet, once their entries are stale. */
  private async sweep(): Promise<void> {
    const now = performance.now();
    const active = [...this.byKey.values()].filter(({ usedAt }) => now - usedAt < SWEEP.usedWithinMs);
    this.nextSweepAt = Infinity;
    await Promise.allSettled(active.map((entry) => this.confirm(entry)));
    this.nextSweepAt = now + SWEEP.everyMs;
  }

  /** Renews it if it is unchanged. If not, it goes stale, and is then read again. */
  private async confirm(entry: Entry): Promise<boolean> {
    const askedAt = performance.now();
    const same = (await this.reader.stampOf(entry.application.id)) === entry.stamp;
    if (!same) return false;
    entry.trueAt = Math.max(entry.trueAt, askedAt);
    // Or those of many other applications could push them out.
    if (this.byKey.get(entry.publicKey) === entry)
      this.origins.note(entry.publicKey, entry.application.settings.allowed_origins);
    return true;
  }

  private loadOnce(which: Selector): Promise<Entry | undefined> {
    const name = nameOf(which);
    const pending: Promise<Entry | undefined> =
      this.loading.get(name) ??
      this.load(which).finally(() => this.loading.get(name) === pending && this.loading.delete(name));
    this.loading.set(name, pending);
    return pending;
  }

  private async load(which: Selector): Promise<Entry | undefined> {
    const known = this.cached(which);
    if (known && (await this.confirm(known))) return known;
    const trueAt = performance.now();
    const reading = await this.reader.read(which, this.readsTemplates);
    if (!reading) {
      const publicKey = 'publicKey' in which ? which.publicKey : known?.publicKey;
      if (publicKey) this.origins.note(publicKey, undefined);
      if (known) this.entries.delete(known.application.id);
      return undefined;
    }
    const entry = { ...reading, trueAt, usedAt: trueAt };
    if (trueAt > Math.max(this.forgottenAt, this.cached(which)?.trueAt ?? 0)) {
      this.entries.set(entry.application.id, entry);
      this.origins.note(entry.publicKey, entry.application.settings.allowed_origins);
    }
    return entry;
  }
}

function isFresh(entry: Entry | undefined): boolean {
  return entry !== undefined && performance.now() - entry.trueAt < FRESH_MS;
}

function nameOf(which: Selector): string {
  return 'id' in which ? `id ${which.id}` : `key ${which.publicKey}`;
}
