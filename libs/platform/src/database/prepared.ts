import { hash } from 'node:crypto';
import type pg from 'pg';
import type { Sql } from './sql.js';

// Parsing and planning our larger statements costs PostgreSQL more than running them, so connections keep them.

/** A plan made while a table was empty reads all of it, and PostgreSQL would keep that plan while the table grows. */
const PLAN_LIFE_MS = 2000;
/** Each one takes memory in every server process. */
const MOST_NAMES = 200;

const names = new Map<string, string>();
/** When each connection's plans were last dropped. One that goes through a pooler is absent. */
const plannedAt = new WeakMap<pg.ClientBase, number>();

/** A pooler would run a statement's name on a server that lacks it. It gives itself away by a process id of its own. */
export async function prepareUnlessPooled(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
  if (rows[0]?.pid === (client as { processID?: number }).processID) plannedAt.set(client, performance.now());
}

export async function runPrepared<Row>(client: pg.ClientBase, { text, values }: Sql): Promise<Row[]> {
  const since = plannedAt.get(client);
  if (since !== undefined && performance.now() - since > PLAN_LIFE_MS) {
    plannedAt.set(client, performance.now());
    // Whatever fails this fails the statement behind it too.
    client.query('DISCARD PLANS').catch(() => undefined);
  }
  return (await client.query({ name: since === undefined ? undefined : nameOf(text), text, values })).rows as Row[];
}

/** By its text, so that no name means two things, even behind a pooler that was not found out. */
function nameOf(text: string): string | undefined {
  if (!names.has(text) && names.size < MOST_NAMES) names.set(text, hash('sha256', text, 'base64url'));
  return names.get(text);
}
