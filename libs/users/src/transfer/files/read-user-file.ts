import type { Entry } from './columns.js';
import { readCsvEntries } from './csv-entries.js';
import { findCsvLayout } from './csv-layout.js';
import { DateReader } from './dates.js';
import { chooseEncoding } from './encoding.js';
import { inspectFile } from './file-kind.js';
import { findJsonShape, readJsonEntries } from './json-entries.js';
import { readHead, readText } from './text-file.js';
import { toUserRow, type UserRow } from './user-record.js';

const CHUNK_SIZE = 1000;
/** Ends a chunk early: a thousand users with full metadata would take 200 MB on their way to PostgreSQL. */
const CHUNK_BYTES = 1024 * 1024;

interface ReadOptions {
  encoding?: string;
  delimiter?: string;
  onWarning: (message: string) => void;
  /** Of the first pass, and of the second. */
  onCheckProgress?: (bytesRead: number, totalBytes: number) => void;
  onProgress?: (bytesRead: number, totalBytes: number) => void;
}

type EntryReader = (pieces: AsyncIterable<string>) => AsyncIterable<Entry[]>;

/**
 * The users of a CSV, JSON or JSON Lines file. It goes through the file once before giving any row,
 * so that a fault of the whole file stops an import before it has begun.
 */
export async function* readUserFile(path: string, options: ReadOptions): AsyncIterable<UserRow[]> {
  const onWarning = withoutRepeats(options.onWarning);
  const { size, firstBytes } = await inspectFile(path);
  const file = { path, encoding: await chooseEncoding(path, firstBytes, options.encoding, onWarning) };
  const head = await readHead(file);
  if (head.trim() === '')
    throw new Error(`${path} is empty. It needs a header line such as email,name, then the users.`);

  const readEntries = chooseReader(head, options.delimiter, onWarning);
  const dates = new DateReader(onWarning);
  await survey(readEntries(readText(file, (bytesRead) => options.onCheckProgress?.(bytesRead, size))), dates);

  let rows: UserRow[] = [];
  let bytesRead = 0;
  let chunkStart = 0;
  const onBytesRead = (total: number): void => {
    bytesRead = total;
    options.onProgress?.(total, size);
  };
  for await (const entries of readEntries(readText(file, onBytesRead))) {
    for (const entry of entries) {
      if (rows.push(toUserRow(entry, dates)) < CHUNK_SIZE && bytesRead - chunkStart < CHUNK_BYTES) continue;
      yield rows;
      rows = [];
      chunkStart = bytesRead;
    }
  }
  if (rows.length > 0) yield rows;
}

function chooseReader(head: string, delimiter: string | undefined, onWarning: (message: string) => void): EntryReader {
  const shape = findJsonShape(head);
  if (shape) return (pieces) => readJsonEntries(pieces, shape, onWarning);
  const layout = findCsvLayout(head, delimiter, onWarning);
  return (pieces) => readCsvEntries(pieces, layout);
}

async function survey(batches: AsyncIterable<Entry[]>, dates: DateReader): Promise<void> {
  for await (const entries of batches) {
    for (const entry of entries) {
      if ('problem' in entry) continue;
      dates.survey(entry.fields.created_at, entry.line);
      dates.survey(entry.fields.last_login_at, entry.line);
    }
  }
  dates.refuseAmbiguity();
}

function withoutRepeats(onWarning: (message: string) => void): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) onWarning(message);
    given.add(message);
  };
}
