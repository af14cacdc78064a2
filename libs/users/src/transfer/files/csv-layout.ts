import { type Column, columnOf, columnsOfHeader, refuseRepeats, warnOfUnused } from './columns.js';
import { type CsvRow, CsvSplitter } from './csv-splitter.js';
import { countLineBreaks } from './text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*[\r\n]/i;
const ROWS_SEARCHED = 100;
const ADDRESS = /^[^\s,;|@]+@[^\s,;|@]+$/;

export interface CsvLayout {
  delimiter: string;
  /** Users start below this line. */
  headerLine: number;
  columns: (Column | undefined)[];
}

interface Header extends CsvLayout {
  headings: string[];
  rows: CsvRow[];
}

/** The header is the row that names most of our columns, under whichever delimiter makes it so. */
export function findCsvLayout(
  head: string,
  given: string | undefined,
  onWarning: (message: string) => void,
): CsvLayout {
  const declared = SEP_LINE.exec(head)?.[1];
  const chosen = given === undefined ? declared : readDelimiterOption(given);
  const delimiters = chosen === undefined ? DELIMITERS : [chosen];

  const [header] = delimiters.flatMap((delimiter) => possibleHeaders(head, delimiter)).sort(bestFirst);
  if (!header) return bareList(head, chosen ?? ',', declared === undefined ? 0 : 1);

  refuseRepeats(header.headings, header.columns, header.headerLine);
  warnOfUnused(unusedHeadings(header), onWarning);
  const skipped = header.rows.find(({ line, cells }) => line < header.headerLine && cells.some(isAddress));
  if (skipped) onWarning(`Line ${skipped.line} has an address but is above the header, so it is not imported.`);
  return header;
}

function readDelimiterOption(value: string): string {
  const delimiter = /^(?:tab|\\t)$/i.test(value) ? '\t' : value;
  if (!/^[^"\r\n ]$/.test(delimiter)) throw new Error('--delimiter takes one character, such as ";", or the word tab.');
  return delimiter;
}

function firstRows(head: string, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = [];
  try {
    for (const row of new CsvSplitter(delimiter).take(head, true)) {
      if (rows.push(row) === ROWS_SEARCHED) break;
    }
  } catch {
    // An open quote: the delimiter is the wrong one, the head stops mid-row, or reading the rows will report it.
  }
  return rows;
}

function possibleHeaders(head: string, delimiter: string): Header[] {
  const rows = firstRows(head, delimiter);
  return rows.flatMap(({ line, cells }) => {
    const headings = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
    const columns = columnsOfHeader(headings);
    const isHeader = columns.includes('email') && !cells.some(isAddress);
    return isHeader ? [{ delimiter, headerLine: line, columns, headings, rows }] : [];
  });
}

function bestFirst(a: Header, b: Header): number {
  const known = (header: Header): number => header.headings.filter(columnOf).length;
  return known(b) - known(a) || b.headings.length - a.headings.length || a.headerLine - b.headerLine;
}

function unusedHeadings({ headings, columns, rows, headerLine }: Header): string[] {
  return headings.flatMap((heading, i) => {
    if (columns[i]) return [];
    if (heading !== '') return [heading];
    return rows.some(({ line, cells }) => line > headerLine && cells[i]) ? [`column ${i + 1}`] : [];
  });
}

/** Without a header, only a list of addresses can be read without guessing. */
function bareList(head: string, delimiter: string, headerLine: number): CsvLayout {
  const rows = firstRows(head, delimiter).filter(({ line }) => line > headerLine);
  const bare = rows.filter(({ cells: [first = '', ...rest] }) => isAddress(first) && rest.join('') === '');
  if (bare.length > 0 && bare.length * 2 >= rows.length) return { delimiter, headerLine, columns: ['email'] };
  const jsonStart = /^[ \t]*(?:\[\s*)?\{\s*"/m.exec(head);
  if (jsonStart) {
    const line = countLineBreaks(head, 0, jsonStart.index) + 1;
    throw new Error(`The file has text before its JSON, which starts on line ${line}. Remove all but the JSON.`);
  }
  throw new Error(
    'Found no column of addresses. Start the file with a header line that calls it "email", as in email,name. ' +
      'If it has one, name the character between its columns with --delimiter.',
  );
}

function isAddress(cell: string): boolean {
  return ADDRESS.test(cell.trim());
}
