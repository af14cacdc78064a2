import type { TestDatabase } from './database.js';

// Rows written straight into the tables, where making them through the API would take minutes.

/** These sort before any id that Latchkey makes, so the original is the last to be reached. */
const COPY = (prefix: string) => `'${prefix}_' || lpad(n::text, 12, '0') || right(id, 14)`;

/** Copies of a link request. `changes` are SQL by column, in which `n` counts the copies. */
export function pileLinks(database: TestDatabase, id: string, count: number, changes: Record<string, string> = {}) {
  const same = [
    'application_id',
    'email',
    'seed',
    'redirect_url',
    'via_confirm',
    'has_code',
    'client_ip',
    'user_agent',
  ];
  const columns = {
    ...Object.fromEntries([...same, 'delivery', 'created_at', 'expires_at'].map((name) => [name, name])),
    id: COPY('mlr'),
    token_hash: 'md5(token_hash || n)',
    ...changes,
  };
  return copy(database, 'link_requests', id, count, columns);
}

export function pileEvents(database: TestDatabase, id: string, count: number) {
  const same = ['application_id', 'type', 'user_id', 'data', 'created_at'].map((name) => [name, name]);
  return copy(database, 'events', id, count, { ...Object.fromEntries(same), id: COPY('evt') });
}

export function pileSessions(database: TestDatabase, id: string, count: number) {
  const same = ['application_id', 'user_id', 'seed', 'client_ip', 'created_at', 'expires_at'].map((name) => [
    name,
    name,
  ]);
  return copy(database, 'sessions', id, count, { ...Object.fromEntries(same), id: COPY('ses') });
}

function copy(database: TestDatabase, table: string, id: string, count: number, columns: Record<string, string>) {
  return database.query(
    `INSERT INTO ${table} (${Object.keys(columns)})
     SELECT ${Object.values(columns)} FROM ${table}, generate_series(1, $2::int) n WHERE id = $1`,
    [id, count],
  );
}
