import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database, settlesWithin } from '@latchkey/platform';

const MAX_APPLICATIONS = 5000;
const LEARNING_WAIT_MS = 2000;

/**
 * Each application's `allowed_origins` as they were when it was last read, by its public key. They never expire: a page
 * must be able to read the 503 that says PostgreSQL is down.
 */
@Injectable()
export class KnownOrigins {
  private readonly origins = new LRUCache<string, string[]>({ max: MAX_APPLICATIONS });

  constructor(private readonly db: Database) {}

  allows(publicKey: string, origin: string): boolean {
    return this.origins.get(publicKey)?.includes(origin) ?? false;
  }

  /** With undefined, there is no such application. */
  note(publicKey: string, origins: string[] | undefined): void {
    if (origins) this.origins.set(publicKey, origins);
    else this.origins.delete(publicKey);
  }

  /** For a process that starts, and may meet an outage before it has met each application. A failure costs only that. */
  async learnAll(): Promise<void> {
    const learning = this.db.$queryRaw<{ key: string; origins: string[] }[]>`
      SELECT public_key AS key, settings->'allowed_origins' AS origins FROM applications
      WHERE deleted_at IS NULL AND settings->'allowed_origins' <> '[]' LIMIT ${MAX_APPLICATIONS}`.then((rows) => {
      for (const { key, origins } of rows) if (!this.origins.has(key)) this.origins.set(key, origins);
    });
    await settlesWithin(LEARNING_WAIT_MS, learning);
  }
}
