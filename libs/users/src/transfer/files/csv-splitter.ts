import { countLineBreaks, MAX_ROW_LENGTH } from './text-file.js';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
/** The text so far ends inside the cell. */
const NEEDS_MORE = -1;

export interface CsvRow {
  line: number;
  cells: string[];
}

/**
 * Cuts CSV into rows as it arrives. Quoted cells are kept as they are, and others are trimmed.
 * Not csv-parse, which takes twice as long, builds an Error for every row that is not as long
 * as the first, and counts a quoted CRLF as two lines.
 */
export class CsvSplitter {
  private readonly delimiter: number;
  private readonly bareCell: RegExp;
  private text = '';
  private line = 1;
  private isLast = false;

  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0);
    this.bareCell = new RegExp(`[^\\u${this.delimiter.toString(16).padStart(4, '0')}\\r\\n]*`, 'y');
  }

  /** The rows that `piece` completes, leaving out empty ones. */
  *take(piece: string, isLast: boolean): Generator<CsvRow> {
    const text = (this.text += piece);
    this.isLast = isLast;
    let start = 0;
    while (start < text.length) {
      const cells: string[] = [];
      const end = this.readRow(start, cells);
      if (end === NEEDS_MORE) break;
      if (cells.some((cell) => cell.trim() !== '')) yield { line: this.line, cells };
      this.line += countLineBreaks(text, start, end);
      start = end;
    }
    this.text = text.slice(start);
    if (this.text.length > MAX_ROW_LENGTH) {
      throw new Error(`The row on line ${this.line} runs on for over 1 MiB. Close the quote that it opens.`);
    }
  }

  /** Gives the position after the row's line break. */
  private readRow(start: number, cells: string[]): number {
    const { text } = this;
    for (let end = this.readCell(start, cells); end !== NEEDS_MORE; end = this.readCell(end + 1, cells)) {
      if (end === text.length) return this.isLast ? end : NEEDS_MORE;
      if (text.charCodeAt(end) !== this.delimiter) return end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
    return NEEDS_MORE;
  }

  /** Gives the position of whatever ends the cell. */
  private readCell(start: number, cells: string[]): number {
    const { text } = this;
    const open = this.skipSpaces(start);
    if (text.charCodeAt(open) === QUOTE) {
      let close = text.indexOf('"', open + 1);
      while (close !== -1 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
      if (close === -1 && !this.isLast) return NEEDS_MORE;
      if (close === -1) throw this.unclosedQuote();

      const end = this.skipSpaces(close + 1);
      if (this.endsCell(end)) {
        cells.push(text.slice(open + 1, close).replaceAll('""', '"'));
        return end;
      }
      // On one line the quotes are part of the text ("Bud" Smith). Over several, the second opens some later cell.
      if (countLineBreaks(text, open, close) > 0) throw this.unclosedQuote();
    }
    this.bareCell.lastIndex = open;
    this.bareCell.test(text);
    const end = this.bareCell.lastIndex;
    cells.push(text.slice(open, end).trim());
    return end;
  }

  private skipSpaces(start: number): number {
    let end = start;
    while (this.text.charCodeAt(end) === SPACE) end++;
    return end;
  }

  private endsCell(position: number): boolean {
    if (position >= this.text.length) return true;
    const code = this.text.charCodeAt(position);
    return code === this.delimiter || code === LF || code === CR;
  }

  private unclosedQuote(): Error {
    return new Error(
      `The row on line ${this.line} opens a quote that it does not close, which would swallow the rows after it. ` +
        'Close the quote or remove it.',
    );
  }
}
