import { DEFAULT_SCHEMA as USUAL_QUEUE_SCHEMA } from 'bullmq';
import pg from 'pg';

/** Where an install's tables are, or will be. */
export interface Placement {
  schema: string;
  /** Put in `public` by release 0.1.0, which took no notice of a schema in a URL. */
  fromFirstRelease: boolean;
  /** The schema that the URL names, if the install is elsewhere. */
  passedOver?: string;
}

const FIRST_MIGRATION = '20261221151001_init';

/** In the ledger's `logs`. It tells an install that was meant for its schema from one that 0.1.0 left there. */
export const PLACED_ON_PURPOSE = 'Applied in the schema that DATABASE_URL chose';

/** `named` are the schemas in the URL. Without any, the connection's own search path decides. */
export async function findPlacement(client: pg.Client, named: string[]): Promise<Placement> {
  const wanted = await firstOf(client, named);
  const candidates = wanted === undefined ? await searchPathOf(client) : [wanted];
  const inPublic = await originOfInstall(client, 'public');
  const fromFirstRelease = inPublic === 'first release';

  for (const schema of candidates) {
    if (schema === 'public' && inPublic) return { schema, fromFirstRelease };
    const origin = await originOfInstall(client, schema);
    // 0.1.0 migrated whatever came first on the search path, but could use only `public`.
    const abandoned = origin === 'first release' && fromFirstRelease && !(await hasApplications(client, schema));
    if (origin && !abandoned) return { schema: usable(schema), fromFirstRelease: false };
  }
  if (fromFirstRelease) return { schema: 'public', fromFirstRelease, passedOver: wanted };
  return { schema: usable(candidates[0] ?? 'public'), fromFirstRelease: false };
}

/** `named` are the schemas in QUEUE_DATABASE_URL, if that is a URL of its own. */
export function queueSchemaOf({ schema, fromFirstRelease }: Placement, named: string[]): string {
  if (fromFirstRelease) return USUAL_QUEUE_SCHEMA;
  const chosen = named.find((name) => name !== '$user' && name !== 'public') ?? schema;
  return chosen === 'public' ? USUAL_QUEUE_SCHEMA : usable(chosen);
}

export async function schemaExists(client: pg.Client, schema: string): Promise<boolean> {
  return (await client.query('SELECT FROM pg_namespace WHERE nspname = $1::text', [schema])).rowCount === 1;
}

/** As in any search path, `$user` gives way to the next name unless the role has a schema. */
async function firstOf(client: pg.Client, [first, next]: string[]): Promise<string | undefined> {
  if (first !== '$user') return first;
  const role = (await client.query<{ role: string }>('SELECT current_user AS role')).rows[0]?.role ?? '';
  return next === undefined || (await schemaExists(client, role)) ? role : next;
}

async function searchPathOf(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>('SELECT unnest(current_schemas(false)) AS name');
  return rows.map(({ name }) => name);
}

/** Tables that this role may not read are someone else's, and so is a ledger without our first migration. */
async function originOfInstall(client: pg.Client, schema: string): Promise<'first release' | 'placed' | undefined> {
  const readable = await client.query(
    `SELECT FROM pg_class JOIN pg_namespace space ON space.oid = relnamespace
     WHERE nspname = $1::text AND relname IN ('_prisma_migrations', 'link_requests')
       AND has_schema_privilege(space.oid, 'USAGE') AND has_table_privilege(pg_class.oid, 'SELECT')`,
    [schema],
  );
  if (readable.rowCount !== 2) return undefined;
  const { rows } = await client.query<{ logs: string | null }>(
    `SELECT logs FROM ${pg.escapeIdentifier(schema)}._prisma_migrations
     WHERE migration_name = $1 AND finished_at IS NOT NULL`,
    [FIRST_MIGRATION],
  );
  return rows[0] && (rows[0].logs === PLACED_ON_PURPOSE ? 'placed' : 'first release');
}

async function hasApplications(client: pg.Client, schema: string): Promise<boolean> {
  return (await client.query(`SELECT FROM ${pg.escapeIdentifier(schema)}.applications LIMIT 1`)).rowCount === 1;
}

/** BullMQ takes no other names, and PostgreSQL keeps `pg_` for itself. */
function usable(schema: string): string {
  if (/^(?!pg_)[A-Za-z_][\w$]{0,62}$/.test(schema)) return schema;
  throw new Error(
    `Latchkey cannot live in the schema ${JSON.stringify(schema)}: name one of at most 63 ASCII letters, digits ` +
      'and underscores, which starts with neither a digit nor pg_',
  );
}
