import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  Config,
  Database,
  encodeCursor,
  findPage,
  formatTime,
  hashSecret,
  LatchkeyError,
  newId,
  newSecret,
  notFound,
  type Page,
  type PageQuery,
  type Queries,
  type Rows,
  Vault,
} from '@latchkey/platform';
import { ApplicationCache } from './application-cache.js';
import { issuerOf } from './application.js';
import { sizeOfTemplates } from './rules/templates.js';
import { type NewSettings, normalizeSettings, type Settings, withDefaults } from './settings.js';
import { SigningKeys } from './signing-keys.js';

export interface ApplicationView extends Settings {
  id: string;
  public_key: string;
  jwks_url: string;
  created_at: string;
}

const MAX_TEMPLATE_CHARACTERS_A_PAGE = 4 * 1024 * 1024;

/** What an operator does to applications. Requests read them through `ApplicationCache`. */
@Injectable()
export class Applications {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly signingKeys: SigningKeys,
    private readonly cache: ApplicationCache,
  ) {}

  async create(given: NewSettings): Promise<ApplicationView & { secret_key: string }> {
    const { templates, ...settings }: { templates?: object } = normalizeSettings(given);
    const id = newId('app');
    const secret = newSecret('za_sec_');
    const data = {
      id,
      publicKey: newSecret('za_pub_'),
      secretHash: hashSecret(secret),
      tokenKey: this.vault.seal(id, randomBytes(32)),
      settings: JSON.parse(JSON.stringify(settings)) as object,
      templates,
    };
    return this.db.transaction(async (tx) => {
      const row = await tx.application.create({ data });
      await this.signingKeys.replace(tx, id);
      return { ...this.present(row), secret_key: secret };
    });
  }

  /** A page ends early once its templates are large: a full one could be hundreds of megabytes. */
  async list(query: PageQuery): Promise<Page<ApplicationView>> {
    const page = await findPage(query, (slice) =>
      this.db.application.findMany({ ...slice, where: { ...slice.where, deletedAt: null }, omit: { templates: true } }),
    );
    const withTemplates = await this.db.$queryRaw<{ id: string }[]>`
      SELECT id FROM applications WHERE id = ANY(${page.rows.map(({ id }) => id)}) AND templates IS NOT NULL`;
    const rows: ApplicationView[] = [];
    let size = 0;
    for (const row of page.rows) {
      const templates = withTemplates.some(({ id }) => id === row.id) ? await this.templatesOf(row.id) : null;
      const view = this.present({ ...row, templates });
      rows.push(view);
      size += sizeOfTemplates(view.templates);
      if (size > MAX_TEMPLATE_CHARACTERS_A_PAGE && row !== page.rows.at(-1))
        return { rows, nextCursor: encodeCursor(row) };
    }
    return { ...page, rows };
  }

  async get(id: string, db: Queries = this.db): Promise<ApplicationView> {
    const row = await db.application.findFirst({ where: { id, deletedAt: null } });
    if (!row) throw notFound('application');
    return this.present(row);
  }

  /** As an operator names it. An id wins over a name, so that no renaming can redirect a script that uses ids. */
  async getByIdOrName(idOrName: string): Promise<ApplicationView> {
    const matches = await this.db.$queryRaw<{ id: string }[]>`
      SELECT id FROM applications
      WHERE deleted_at IS NULL AND (id = ${idOrName} OR settings->>'name' = ${idOrName}) ORDER BY created_at, id`;
    const ids = matches.map(({ id }) => id);
    if (ids.includes(idOrName)) return this.get(idOrName);
    if (ids.length <= 1) return this.get(ids[0] ?? idOrName);
    throw new LatchkeyError('conflict', `${ids.length} applications have that name; give one's id: ${ids.join(', ')}`);
  }

  /** Each setting given replaces the stored one whole. */
  update(id: string, changes: Partial<Settings>): Promise<ApplicationView> {
    const normalized = normalizeSettings(changes);
    return this.change(id, (tx) => this.store(tx, id, normalized));
  }

  /** An update that depends on the present settings. `decide` sees them under the lock, so two at once lose nothing. */
  revise(
    id: string,
    decide: (current: Settings) => Partial<Settings>,
  ): Promise<Record<'before' | 'after', ApplicationView>> {
    return this.change(id, async (tx) => {
      const before = await this.get(id, tx);
      return { before, after: await this.store(tx, id, normalizeSettings(decide(before))) };
    });
  }

  /** Makes it unusable. The rows that name it are removed afterwards, in batches. */
  async markDeleted(id: string): Promise<void> {
    await this.change(id, (tx) => tx.$executeRaw`UPDATE applications SET deleted_at = now() WHERE id = ${id}`);
  }

  /** The row's lock puts simultaneous changes in order. This process sees the result at once, the others soon. */
  async change<T>(id: string, work: (tx: Queries) => Promise<T>): Promise<T> {
    const result = await this.db.transaction(async (tx) => {
      const found = await tx.$executeRaw`SELECT FROM applications WHERE id = ${id} AND deleted_at IS NULL FOR UPDATE`;
      if (found === 0) throw notFound('application');
      return work(tx);
    });
    this.cache.forget(id);
    return result;
  }

  private async store(tx: Queries, id: string, { templates, ...patch }: Partial<Settings>): Promise<ApplicationView> {
    await tx.$executeRaw`
      UPDATE applications
      SET settings = settings || ${JSON.stringify(patch)}::jsonb, version = version + 1,
          templates = coalesce(${templates ? JSON.stringify(templates) : null}::jsonb, templates)
      WHERE id = ${id}`;
    return this.get(id, tx);
  }

  private async templatesOf(id: string): Promise<Rows.Application['templates']> {
    return (await this.db.application.findUnique({ where: { id }, select: { templates: true } }))?.templates ?? null;
  }

  private present({ id, publicKey, settings, templates, createdAt }: Rows.Application): ApplicationView {
    return {
      id,
      ...withDefaults(settings, templates),
      public_key: publicKey,
      jwks_url: `${issuerOf(this.config, id)}/.well-known/jwks.json`,
      created_at: formatTime(createdAt),
    };
  }
}
