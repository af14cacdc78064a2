import { invalid, LatchkeyError } from '@latchkey/platform';
import { normalizeAddress } from '../../address.js';
import { checkClaims, checkMetadata, checkName } from '../../profile.js';
import { keysWithRoundedNumber, ROUNDED_NUMBER } from '../../rounded-numbers.js';
import type { Entry, Fields } from './columns.js';
import type { DateReader } from './dates.js';
import { cureForBadJson } from './json-faults.js';

export interface UserRecord {
  email: string;
  name: string | null;
  email_verified: boolean;
  status: 'active' | 'disabled';
  metadata: Record<string, unknown>;
  claims: Record<string, unknown>;
  created_at: Date | null;
  last_login_at: Date | null;
}

/** `line` is the line of the file on which the row starts. */
export type ExportedUser = UserRecord & { id: string };

export type UserRow = { line: number; user: UserRecord } | { line: number; problem: string };

// Spreadsheets write booleans in the language of their menus.
const TRUE = new Set('true t yes y 1 1.0 wahr ja vrai oui verdadero verdadeiro vero waar sí si sim'.split(' '));
const FALSE = new Set('false f no n 0 0.0 falsch nein faux non falso onwaar nee não'.split(' '));
const ACTIVE = new Set(['active', 'enabled']);
const DISABLED = new Set(['disabled', 'inactive', 'deactivated', 'blocked', 'suspended', 'banned']);
/** Nothing, or how database tools write it. */
const EMPTY = /^(?:null|\\N)?$/i;

export function toUserRow(entry: Entry, dates: DateReader): UserRow {
  if ('problem' in entry) return entry;
  try {
    return { line: entry.line, user: toUser(entry.fields, dates) };
  } catch (error) {
    if (error instanceof LatchkeyError) return { line: entry.line, problem: error.message };
    throw error;
  }
}

function toUser(fields: Fields, dates: DateReader): UserRecord {
  return {
    email: normalizeAddress(readText(fields.email, 'email') ?? ''),
    name: readName(fields),
    email_verified: readBoolean(fields.email_verified, 'email_verified') ?? false,
    status: readStatus(fields),
    metadata: readObject(fields.metadata, 'metadata', checkMetadata),
    claims: readObject(fields.claims, 'claims', checkClaims),
    created_at: isEmpty(fields.created_at) ? null : dates.read(fields.created_at, 'created_at'),
    last_login_at: isEmpty(fields.last_login_at) ? null : dates.read(fields.last_login_at, 'last_login_at'),
  };
}

function readText(value: unknown, field: string): string | null {
  if (value === undefined || value === null) return null;
  if (typeof value !== 'string') throw invalid(field, 'must be a string');
  return value;
}

function readName(fields: Fields): string | null {
  const name = readText(fields.name, 'name') ?? joinName(fields);
  if (name !== null) checkName(name);
  return name;
}

function joinName(fields: Fields): string | null {
  const parts = [readText(fields.first_name, 'first_name'), readText(fields.last_name, 'last_name')];
  return parts.filter(Boolean).join(' ') || null;
}

function readBoolean(value: unknown, field: string): boolean | undefined {
  if (isEmpty(value)) return undefined;
  const word = wordOf(value);
  if (TRUE.has(word)) return true;
  if (FALSE.has(word)) return false;
  throw invalid(field, 'must be true or false');
}

/** Where columns disagree, the one that locks the user out wins. */
function readStatus({ status, disabled, active }: Fields): UserRecord['status'] {
  const word = isEmpty(status) ? 'active' : wordOf(status);
  if (!ACTIVE.has(word) && !DISABLED.has(word)) throw invalid('status', 'must be active or disabled');
  const isOff = readBoolean(disabled, 'disabled') === true || readBoolean(active, 'active') === false;
  return isOff || DISABLED.has(word) ? 'disabled' : 'active';
}

function readObject(value: unknown, field: string, check: (value: unknown) => void): Record<string, unknown> {
  if (value === '{}' || isEmpty(value)) return {};
  const object = typeof value === 'string' ? parseJson(value, field) : value;
  check(object);
  if (typeof value === 'string' && keysWithRoundedNumber(value).length > 0) throw invalid(field, ROUNDED_NUMBER);
  return object as Record<string, unknown>;
}

function parseJson(text: string, field: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const cure = cureForBadJson(text) ?? 'write an object such as {"plan":"pro"}, with straight quotes';
    throw invalid(field, `is not valid JSON; ${cure}`);
  }
}

function wordOf(value: unknown): string {
  if (typeof value === 'string') return value.normalize('NFKC').trim().toLowerCase();
  return typeof value === 'boolean' || typeof value === 'number' ? String(value) : '';
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && EMPTY.test(value.trim()));
}
