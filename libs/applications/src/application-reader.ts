import { setImmediate as endOfTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Config, Database, deriveKey, raw, type Rows, type Sql, sql, Vault } from '@latchkey/platform';
import { type Application, issuerOf, type StoredKey } from './application.js';
import { withDefaults } from './settings.js';

export type Selector = { id: string } | { publicKey: string };

export interface Reading {
  application: Application;
  publicKey: string;
  /** The same for as long as a new reading would be. */
  stamp: string;
}

type KeyTable = 'signing_keys' | 'id_token_keys';
type KeyRow = StoredKey & { isDue: boolean };

interface Row extends Pick<Rows.Application, 'id' | 'publicKey' | 'version' | 'tokenKey' | 'settings' | 'templates'> {
  stamp: string;
  secretHashes: string[];
  signingKeys: KeyRow[];
  idTokenKeys: KeyRow[];
}

const IN_GRACE = sql`previous_secret_expires_at > now()`;

/** Of each key of application `a` that has not expired, newest first. */
function ofKeysSql(table: KeyTable, value: Sql): Sql {
  return sql`ARRAY(
    SELECT ${value} FROM ${raw(table)} k
    WHERE application_id = a.id AND (expires_at IS NULL OR expires_at > now()) ORDER BY signs_from DESC)`;
}

// `xmin` names the transaction that wrote a row, so no writer need help: not 0.1.0, nor an operator's own SQL.
// The rest is what changes by the clock alone.
const KEY_STAMP = sql`concat(k.xmin, signs_from <= now())`;
const STAMP = sql`concat(
  a.xmin, ${IN_GRACE}, ${ofKeysSql('signing_keys', KEY_STAMP)}, ${ofKeysSql('id_token_keys', KEY_STAMP)})`;

const KEY = sql`json_build_object(
  'id', id, 'publicJwk', public_jwk, 'privateKey', private_key, 'isDue', signs_from <= now())`;

/** Reads applications for the cache. */
@Injectable()
export class ApplicationReader {
  private readonly wanted = new Set<string>();
  private stamps: Promise<Map<string, string>> | undefined;

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly vault: Vault,
  ) {}

  async read(which: Selector, withTemplates: boolean): Promise<Reading | undefined> {
    const [row] = await this.db.direct.run<Row>(sql`
      SELECT id, public_key AS "publicKey", version, token_key AS "tokenKey", settings, ${STAMP} AS stamp,
             CASE WHEN ${withTemplates} THEN templates END AS templates,
             array_remove(ARRAY[secret_hash, CASE WHEN ${IN_GRACE} THEN previous_secret_hash END], NULL) AS "secretHashes",
             ${ofKeysSql('signing_keys', KEY)} AS "signingKeys", ${ofKeysSql('id_token_keys', KEY)} AS "idTokenKeys"
      FROM applications a
      WHERE ${'id' in which ? sql`id = ${which.id}` : sql`public_key = ${which.publicKey}`} AND deleted_at IS NULL`);
    return row && { application: this.open(row), publicKey: row.publicKey, stamp: row.stamp };
  }

  /**
   * Far cheaper than a reading, and those of one turn of the event loop share a query. Not by a `Batcher`, which would
   * refuse all who wait for this application when the first of them is short of time.
   */
  async stampOf(id: string): Promise<string | undefined> {
    this.wanted.add(id);
    this.stamps ??= endOfTurn().then(() => this.readWantedStamps());
    return (await this.stamps).get(id);
  }

  private async readWantedStamps(): Promise<Map<string, string>> {
    const ids = [...this.wanted];
    this.wanted.clear();
    this.stamps = undefined;
    const rows = await this.db.direct.run<{ id: string; stamp: string }>(sql`
      SELECT id, ${STAMP} AS stamp FROM applications a WHERE id = ANY (${ids}::text[])`);
    return new Map(rows.map(({ id, stamp }) => [id, stamp]));
  }

  private open({ id, version, secretHashes, signingKeys, idTokenKeys, ...row }: Row): Application {
    const signingKey = keyThatSigns(signingKeys);
    if (!signingKey) throw new Error(`Application ${id} has no signing key`);
    const root = this.vault.open(id, row.tokenKey);
    return {
      id,
      version,
      settings: withDefaults(row.settings, row.templates),
      issuer: issuerOf(this.config, id),
      secretHashes,
      keys: {
        link: deriveKey(root, 'link token'),
        code: deriveKey(root, 'code'),
        refresh: deriveKey(root, 'refresh token'),
        counter: deriveKey(root, 'counter'),
        browser: deriveKey(root, 'browser'),
        grant: deriveKey(root, 'grant'),
      },
      signingKey,
      publishedKeys: signingKeys,
      idTokenKey: keyThatSigns(idTokenKeys),
      publishedIdTokenKeys: idTokenKeys,
    };
  }
}

function keyThatSigns(newestFirst: KeyRow[]): StoredKey | undefined {
  return newestFirst.find(({ isDue }) => isDue) ?? newestFirst.at(-1);
}
