import pg from 'pg';

// A plain CREATE INDEX keeps writers out until the table has been read through. So where a table has rows, a
// migration's index statements are taken out of its transaction and run after it, CONCURRENTLY. Nothing else in the
// migration may depend on them, and an index that replaces another needs a name of its own.

const CREATE = /^CREATE (?:UNIQUE )?INDEX "(\w+)" ON "(\w+)"[^;]*;/gm;
const DROP = /^DROP INDEX "(\w+)";/gm;

export interface IndexChange {
  statement: string;
  index: string;
  /** Undefined for a drop. */
  table?: string;
}

/** Drops come last, so that traffic is never without an index. */
export function indexChangesOf(script: string): IndexChange[] {
  const found = [...script.matchAll(CREATE), ...script.matchAll(DROP)];
  return found.map(([statement, index = '', table]) => ({ statement, index, table }));
}

/** What is left of a script for its transaction, whose search path is the schema. */
export async function withoutSlowIndexes(client: pg.Client, script: string): Promise<string> {
  let rest = script;
  for (const { statement, index, table } of indexChangesOf(script)) {
    const filled = await client.query(
      `SELECT WHERE pg_relation_size(
         coalesce(to_regclass($1), (SELECT indrelid FROM pg_index WHERE indexrelid = to_regclass($2)))) > 0`,
      [table, index],
    );
    if (filled.rowCount === 1) rest = rest.replace(statement, '');
  }
  return rest;
}

/** Takes up from wherever an earlier run was cut off. `client` is pipelined, and in no transaction. */
export async function changeIndexOnline(client: pg.Client, schema: string, change: IndexChange): Promise<void> {
  const qualified = (name: string): string => `${pg.escapeIdentifier(schema)}."${name}"`;
  const { statement, index, table } = change;
  const drop = `DROP INDEX CONCURRENTLY IF EXISTS ${qualified(index)}`;
  if (table === undefined) return runUnhurried(client, drop);

  // The server goes on with the build of a run that was killed. This waits for it, and holds up no traffic.
  await client.query(`BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = '2s';
    LOCK ${qualified(table)} IN SHARE UPDATE EXCLUSIVE MODE; COMMIT`);
  const { rows } = await client.query<{ valid: boolean }>(
    'SELECT indisvalid AS valid FROM pg_index WHERE indexrelid = to_regclass($1)',
    [qualified(index)],
  );
  if (rows[0]?.valid) return;
  if (rows[0]) await runUnhurried(client, drop);
  const concurrently = `CONCURRENTLY "${index}" ON ${qualified(table)}`;
  await runUnhurried(
    client,
    statement.replace(`"${index}" ON "${table}"`, () => concurrently),
  );
}

/**
 * Lifts the role's time limits for a statement that can be in no transaction, where SET LOCAL is of no use.
 * PgBouncer keeps statements that arrive together on one server connection.
 */
async function runUnhurried(client: pg.Client, statement: string): Promise<void> {
  const socket = client.connection.stream;
  socket.cork();
  const running = [
    client.query('SET statement_timeout = 0; SET lock_timeout = 0'),
    client.query(statement),
    client.query('RESET statement_timeout; RESET lock_timeout'),
  ];
  socket.uncork();
  // All are awaited first: hanging up would leave the last unsent.
  await Promise.allSettled(running);
  await Promise.all(running);
}
