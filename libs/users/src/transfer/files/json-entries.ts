import { keysWithRoundedNumber, ROUNDED_NUMBER } from '../../rounded-numbers.js';
import { type Column, columnOf, type Entry, type Fields, refuseRepeats, warnOfUnused } from './columns.js';
import { cureForBadJson } from './json-faults.js';
import { type JsonRow, type JsonShape, JsonSplitter } from './json-splitter.js';

const MAX_KEYS_NAMED = 50;
const MAX_KEYS_CACHED = 1000;

/** Null for CSV, whose title may start with a bracket too. */
export function findJsonShape(head: string): JsonShape | null {
  if (/^\s*\[\s*[{"\]]/.test(head)) return 'bare';
  if (!/^\s*\{\s*["}]/.test(head)) return null;

  const firstLine = /\S[^\r\n]*/.exec(head)?.[0] ?? '';
  const first = parse(firstLine);
  if (isObject(first) && Object.keys(first).some((key) => columnOf(key) === 'email')) return 'lines';
  if (/"(?:data|users)"\s*:\s*\[/i.test(head)) return 'wrapped';
  return firstLine.trim() === '{' ? 'bare' : 'lines';
}

/** Rows have keys of their own, so what is missing or unused is known only after the last one. */
export async function* readJsonEntries(
  pieces: AsyncIterable<string>,
  shape: JsonShape,
  onWarning: (message: string) => void,
): AsyncGenerator<Entry[]> {
  const splitter = new JsonSplitter(shape);
  const mapper = new KeyMapper();
  for await (const piece of pieces) yield splitter.take(piece, false).map((row) => mapper.toEntry(row));
  yield splitter.take('', true).map((row) => mapper.toEntry(row));

  if (mapper.hasSeenRow && !mapper.hasSeenAddress) {
    throw new Error('Found no "email" key. Give an array of objects such as {"email":"…"}, or one of them a line.');
  }
  warnOfUnused(mapper.unused, onWarning);
}

class KeyMapper {
  readonly unused = new Set<string>();
  hasSeenRow = false;
  hasSeenAddress = false;
  private readonly known = new Map<string, Column | undefined>();

  toEntry({ line, json }: JsonRow): Entry {
    // Lines copied out of an array keep their commas.
    const text = json.replace(/,\s*$/, '');
    const value = parse(text);
    if (value === undefined) {
      return { line, problem: `the row is not valid JSON; ${cureForBadJson(json) ?? 'check its quotes and commas'}` };
    }
    // Not before: a row that did not parse may well have an address.
    this.hasSeenRow = true;
    const object = typeof value === 'string' ? { email: value } : value;
    if (!isObject(object)) return { line, problem: 'the row must be an object, such as {"email":"…"}' };

    const fields: Fields = {};
    const keys = Object.keys(object);
    for (const key of keys) {
      const column = this.columnOf(key);
      if (column && column in fields) refuseRepeats(keys, keys.map(columnOf), line);
      if (column) fields[column] = object[key];
      else if (this.unused.size < MAX_KEYS_NAMED) this.unused.add(key);
    }
    this.hasSeenAddress ||= 'email' in fields;
    const rounded = keysWithRoundedNumber(text).map((key) => this.columnOf(key));
    if (rounded.includes('metadata') || rounded.includes('claims'))
      return { line, problem: `the row ${ROUNDED_NUMBER}` };
    return { line, fields };
  }

  private columnOf(key: string): Column | undefined {
    if (this.known.has(key)) return this.known.get(key);
    const column = columnOf(key);
    if (this.known.size < MAX_KEYS_CACHED) this.known.set(key, column);
    return column;
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
