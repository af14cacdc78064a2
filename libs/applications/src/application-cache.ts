import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Config, Database, deriveKey, hashSecret, isIdShaped, safeEqual, Vault } from '@latchkey/platform';
import { type Application, issuerOf } from './application.js';
import { withDefaults } from './settings.js';

/** The contract allows a change five seconds to reach every process. */
const FRESH_MS = 2000;

type Selector = { id: string } | { publicKey: string };

@Injectable()
export class ApplicationCache {
  // Callers that miss together share one query. An unknown name is never kept, so strangers cannot fill the cache.
  private readonly known = new LRUCache<string, Application>({ max: 5000, ttl: FRESH_MS });
  private readonly loading = new Map<string, Promise<Application | undefined>>();

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly vault: Vault,
  ) {}

  async byId(id: string): Promise<Application | undefined> {
    return this.known.get(`id ${id}`) ?? this.reload(id);
  }

  async byPublicKey(publicKey: string): Promise<Application | undefined> {
    if (!isIdShaped(publicKey)) return undefined;
    return this.known.get(`key ${publicKey}`) ?? this.loadOnce(`key ${publicKey}`, { publicKey });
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

  reload(id: string): Promise<Application | undefined> {
    return this.loadOnce(`id ${id}`, { id });
  }

  forget(id: string): void {
    for (const [name, application] of [...this.known.entries()]) if (application.id === id) this.known.delete(name);
  }

  private loadOnce(name: string, where: Selector): Promise<Application | undefined> {
    const pending = this.loading.get(name) ?? this.load(where).finally(() => this.loading.delete(name));
    this.loading.set(name, pending);
    return pending;
  }

  private async load(where: Selector): Promise<Application | undefined> {
    const row = await this.db.application.findFirst({
      where: { ...where, deletedAt: null },
      include: { signingKeys: { orderBy: { signsFrom: 'desc' } } },
    });
    if (!row) return undefined;
    const now = await this.db.now();
    const publishedKeys = row.signingKeys.filter(({ expiresAt }) => !expiresAt || expiresAt > now);
    const signingKey = publishedKeys.find(({ signsFrom }) => signsFrom <= now) ?? publishedKeys.at(-1);
    if (!signingKey) throw new Error(`Application ${row.id} has no signing key`);
    const inGrace = row.previousSecretExpiresAt !== null && row.previousSecretExpiresAt > now;
    const tokenKey = this.vault.open(row.id, row.tokenKey);
    const application: Application = {
      id: row.id,
      version: row.version,
      settings: withDefaults(row.settings),
      issuer: issuerOf(this.config, row.id),
      secretHashes: inGrace && row.previousSecretHash ? [row.secretHash, row.previousSecretHash] : [row.secretHash],
      keys: {
        link: deriveKey(tokenKey, 'link token'),
        code: deriveKey(tokenKey, 'code'),
        refresh: deriveKey(tokenKey, 'refresh token'),
        counter: deriveKey(tokenKey, 'counter'),
      },
      signingKey,
      publishedKeys,
    };
    this.known.set(`id ${row.id}`, application).set(`key ${row.publicKey}`, application);
    return application;
  }
}
