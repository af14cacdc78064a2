const STRINGS = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const LONG_INTEGERS = /(?<![\d.])\d{16,}(?![\d.eE])/g;

const CURES: readonly (readonly [RegExp, string])[] = [
  // Python writes these, NaN for every empty cell of a data frame.
  [/\b(?:NaN|Infinity)\b/, 'write null in place of NaN or Infinity'],
  [/,\s*[}\]]/, 'remove the comma before its closing bracket'],
];

/** What to do about text that JSON.parse refused, where that can be told. */
export function cureForBadJson(json: string): string | undefined {
  const syntax = json.replace(STRINGS, '""');
  return CURES.find(([pattern]) => pattern.test(syntax))?.[1];
}

/** Whether parsing changed a whole number, such as another system's 64-bit id, in the part that is `kept`. */
export function hasRoundedNumber(json: string, kept: unknown): boolean {
  if (!/\d{16}/.test(json)) return false;
  const rounded = (json.replace(STRINGS, '""').match(LONG_INTEGERS) ?? [])
    .filter((digits) => String(Number(digits)) !== digits)
    .map(Number);
  if (rounded.length === 0) return false;
  // A list that grows as it is walked: the value's depth has not been checked yet.
  const values = [kept];
  for (const value of values) {
    if (typeof value === 'number' && rounded.includes(Math.abs(value))) return true;
    if (typeof value === 'object' && value !== null) for (const member of Object.values(value)) values.push(member);
  }
  return false;
}

export const ROUNDED_NUMBER = 'has a number too long to keep its last digits; put quotes around it';
