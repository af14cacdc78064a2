import type { Entry, Fields } from './columns.js';
import type { CsvLayout } from './csv-layout.js';
import { type CsvRow, CsvSplitter } from './csv-splitter.js';
import { unescapeFormula } from './formula.js';

const TOO_MANY_CELLS = 'the row has more cells than the header; put quotes around a value that holds the delimiter';

export async function* readCsvEntries(pieces: AsyncIterable<string>, layout: CsvLayout): AsyncGenerator<Entry[]> {
  const splitter = new CsvSplitter(layout.delimiter);
  const entriesOf = (rows: Iterable<CsvRow>): Entry[] =>
    [...rows].filter(({ line }) => line > layout.headerLine).map((row) => toEntry(row, layout));

  for await (const piece of pieces) yield entriesOf(splitter.take(piece, false));
  yield entriesOf(splitter.take('', true));
}

function toEntry({ line, cells }: CsvRow, { columns }: CsvLayout): Entry {
  // Its values have probably slipped into the wrong columns.
  if (cells.length > columns.length && cells.slice(columns.length).some(Boolean)) {
    return { line, problem: TOO_MANY_CELLS };
  }
  const fields: Fields = {};
  columns.forEach((column, i) => {
    const cell = cells[i];
    if (column && cell) fields[column] = unescapeFormula(cell);
  });
  return { line, fields };
}
