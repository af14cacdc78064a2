import { normalizeDomain } from '@latchkey/applications';
import { invalid } from '@latchkey/platform';

const MAX_LOCAL_OCTETS = 64;
const MAX_OCTETS = 254;

/** Nearly every address: nothing to trim or compose, and no fault in the local part but its length. */
const PLAIN = /^[\w+'-]+(?:\.[\w+'-]+)*@[\w.-]+$/;

// U+2800, the empty Braille cell, draws nothing but is in none of these classes.
const UNSEEN = String.raw`\p{White_Space}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800`;
const FIRST_TO_LAST_VISIBLE = new RegExp(`[^${UNSEEN}](?:.*[^${UNSEEN}])?`, 'su');

type Fault = readonly [pattern: RegExp, problem: string];

/** In the order that names the likeliest cause: `Jane Doe <jane@…>` is a display name before it is a stray space. */
const ADDRESS_FAULTS: readonly Fault[] = [
  [/^$/, 'is empty; give an address such as name@example.com'],
  [/\p{Cc}/u, 'contains a control character, such as a line break or a tab; remove it'],
  [/[\p{Cs}\uFFFD]/u, 'contains a broken character; check the encoding of its source'],
  [/^[^@]*$/, 'has no @; give an address such as name@example.com'],
  [/@[^@]*[,;\s][^@]*@/, 'is a list; give one address'],
  [/[<>]/, 'has a display name or angle brackets; give the bare address'],
  [/[()]/, 'has a comment in parentheses; give the bare address'],
  [/["“”]/, 'has quotation marks; quoted local parts are not supported'],
  [/@.*@/s, 'has more than one @'],
  [/^mailto:/, 'starts with mailto:; give the bare address'],
  [/\p{White_Space}/u, 'contains a space; remove it'],
  [new RegExp(`[${UNSEEN}]`, 'u'), 'contains an invisible character; type it again rather than pasting it'],
];

const LOCAL_PART_FAULTS: readonly Fault[] = [
  [/^$/, 'has nothing before the @'],
  // A mail program would decode this, and a relay would route on the next two, to some other mailbox.
  [/=\?.*\?=/, 'contains an encoded word (=?…?=); give the address decoded'],
  [/[%!]/, 'contains % or !, which mail servers read as routing; give the final address'],
  [/[,;:\\[\]]/, 'contains a comma, semicolon, colon, backslash or square bracket before the @'],
  [/^\.|\.\.|\.$/, 'has a misplaced dot: at the start, just before the @, or two in a row'],
];

/** The one form of an address that is stored, compared and mailed. */
export function normalizeAddress(value: string, field = 'email'): string {
  // Bounds the work of the patterns below, with room for padding and decomposed letters.
  if (value.length > 8 * MAX_OCTETS) throw tooLong(field);

  const isPlain = PLAIN.test(value);
  const address = isPlain ? value.toLowerCase() : fold(trim(value));
  if (!isPlain) refuse(address, ADDRESS_FAULTS, field);

  const at = address.indexOf('@');
  const local = address.slice(0, at);
  if (!isPlain) refuse(local, LOCAL_PART_FAULTS, field);

  const localOctets = isPlain ? local.length : Buffer.byteLength(local);
  if (localOctets > MAX_LOCAL_OCTETS) throw invalid(field, `has more than ${MAX_LOCAL_OCTETS} octets before the @`);

  const domain = normalizeDomain(address.slice(at + 1), field);
  if (localOctets + 1 + domain.length > MAX_OCTETS) throw tooLong(field);
  return `${local}@${domain}`;
}

/** An `?email=` filter: a `+` that the caller did not percent-encode arrives as a space. */
export function normalizeAddressFilter(value: string, field?: string): string {
  return normalizeAddress(trim(value).replaceAll(' ', '+'), field);
}

function trim(value: string): string {
  return FIRST_TO_LAST_VISIBLE.exec(value)?.[0] ?? '';
}

/** Composes twice: first so that `İ` is one character, then because some letters compose only in lower case. */
function fold(value: string): string {
  return value.normalize('NFC').replaceAll('İ', 'i').toLowerCase().normalize('NFC').replace(/[‘’]/g, "'");
}

function refuse(text: string, faults: readonly Fault[], field: string): void {
  for (const [pattern, problem] of faults) {
    if (pattern.test(text)) throw invalid(field, problem);
  }
}

function tooLong(field: string): Error {
  return invalid(field, `is longer than ${MAX_OCTETS} octets`);
}
