import { countLineBreaks, MAX_ROW_LENGTH } from './text-file.js';

/** `lines`: a user a line. `wrapped`: `{"data":[…]}`. `bare`: an array, or objects one after another. */
export type JsonShape = 'lines' | 'wrapped' | 'bare';

export interface JsonRow {
  line: number;
  json: string;
}

/** The text so far ends inside the value. */
const NEEDS_MORE = -1;
const BETWEEN_VALUES = /[\s,]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const SCALAR = /[^\s,\]}]*/y;
/** Passes whole strings too, but stops at one that has an escape or no end. */
const UP_TO_BRACKET = /[^"[\]{}]*(?:"[^"\\\r\n]*"[^"[\]{}]*)*/y;
const STRING_CONTENT = /[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*/y;
const KEY = /"([^"\\]*(?:\\.[^"\\]*)*)"\s*:\s*(?=\S)/y;

/**
 * Finds where each user's JSON starts and ends, and leaves the parsing to JSON.parse.
 * A streaming parser would give no line numbers, and could not go on after one bad row.
 */
export class JsonSplitter {
  private text = '';
  private line = 1;
  private isLast = false;
  private isInWrapper = false;
  private isInList = false;

  constructor(private readonly shape: JsonShape) {}

  /** The rows that `piece` completes. */
  take(piece: string, isLast: boolean): JsonRow[] {
    const text = (this.text += piece);
    this.isLast = isLast;
    const rows: JsonRow[] = [];
    let position = this.moveOn(0, this.skip(BETWEEN_VALUES, 0));
    while (position < text.length) {
      const end = this.step(position, rows);
      if (end === NEEDS_MORE) break;
      position = this.moveOn(position, this.skip(BETWEEN_VALUES, end));
    }
    this.text = text.slice(position);
    if (this.text.length > MAX_ROW_LENGTH || (isLast && (this.text || this.isInList || this.isInWrapper))) {
      throw new Error(
        `The JSON is cut off, or a bracket is not closed, at line ${this.line}. Mend or export it again.`,
      );
    }
    return rows;
  }

  /** Passes one row, one bracket around the rows or one other member of the wrapper, and gives its end. */
  private step(start: number, rows: JsonRow[]): number {
    const char = this.text[start];
    if (this.shape === 'lines') return this.addRow(start, this.endOfRun(REST_OF_LINE, start), rows);
    if (this.isInList) {
      if (char !== ']') return this.addRow(start, this.endOfValue(start), rows);
      this.isInList = false;
    } else if (this.isInWrapper) {
      if (char !== '}') return this.stepOverMember(start);
      this.isInWrapper = false;
    } else if (char === '[') {
      this.isInList = true;
    } else if (char === '{') {
      if (this.shape === 'bare') return this.addRow(start, this.endOfValue(start), rows);
      this.isInWrapper = true;
    } else {
      throw this.malformed();
    }
    return start + 1;
  }

  private stepOverMember(start: number): number {
    if (this.text[start] !== '"') throw this.malformed();
    KEY.lastIndex = start;
    const key = KEY.exec(this.text)?.[1];
    if (key === undefined) return NEEDS_MORE;
    const value = KEY.lastIndex;
    this.isInList = /^(?:data|users)$/i.test(key) && this.text[value] === '[';
    return this.isInList ? value + 1 : this.endOfValue(value);
  }

  private addRow(start: number, end: number, rows: JsonRow[]): number {
    if (end !== NEEDS_MORE) rows.push({ line: this.line, json: this.text.slice(start, end) });
    return end;
  }

  private endOfValue(start: number): number {
    const first = this.text[start];
    if (first === '}' || first === ']') throw this.malformed();
    if (first !== '"' && first !== '{' && first !== '[') return this.endOfRun(SCALAR, start);

    let depth = 0;
    for (let i = start; i < this.text.length; i = this.skip(UP_TO_BRACKET, i + 1)) {
      const char = this.text[i];
      if (char === '"') i = this.closingQuote(i);
      else depth += char === '{' || char === '[' ? 1 : -1;
      if (i === NEEDS_MORE) break;
      if (depth === 0) return i + 1;
    }
    return NEEDS_MORE;
  }

  private closingQuote(open: number): number {
    const end = this.skip(STRING_CONTENT, open + 1);
    if (this.text[end] === '"') return end;
    if (end >= this.text.length - 1) return NEEDS_MORE;
    // A line break in a string: from here on, there is no telling what is inside quotes.
    throw this.malformed();
  }

  private endOfRun(pattern: RegExp, start: number): number {
    const end = this.skip(pattern, start);
    return end === this.text.length && !this.isLast ? NEEDS_MORE : end;
  }

  private skip(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  private moveOn(from: number, to: number): number {
    this.line += countLineBreaks(this.text, from, to);
    return to;
  }

  private malformed(): Error {
    return new Error(`The JSON that starts on line ${this.line} is not valid. Check its quotes and brackets.`);
  }
}
