import { domainToASCII } from 'node:url';
import { invalid } from '@latchkey/platform';

const LABEL = /^[a-z0-9](?:[a-z0-9-]*[a-z0-9])?$/;
const PLAIN = /^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}$/;
const NEEDS_IDNA = /\P{ASCII}|xn--/u;
const STRAY = /[^a-z0-9.\P{ASCII}-]|[\p{White_Space}\p{Cc}\p{Cf}\p{Cs}\p{Default_Ignorable_Code_Point}]/u;
const MAX_LENGTH = 253;
const MAX_LABEL_LENGTH = 63;

/** A mail domain in lower case and in its ASCII (punycode) form. */
export function normalizeDomain(value: string, field: string): string {
  if (value.length <= MAX_LENGTH && PLAIN.test(value) && !value.includes('xn--')) return value;

  const folded = value.trim().normalize('NFC').replaceAll('İ', 'i').toLowerCase();
  if (folded === '') throw invalid(field, 'has no domain; give one such as example.com');
  if (folded.startsWith('[')) throw invalid(field, 'has an address literal as its domain; use a domain name');
  // Checked first, because domainToASCII drops invisible characters, decodes %41 and cuts at / ? # silently.
  if (STRAY.test(folded)) {
    throw invalid(field, 'has a domain with a character other than letters, digits, hyphens and dots');
  }
  const domain = NEEDS_IDNA.test(folded) ? toAscii(folded, field) : folded;
  checkLabels(domain, field);
  return domain;
}

function toAscii(domain: string, field: string): string {
  // Punycode takes quadratic time, and nothing this long can fit.
  if (domain.length > 4 * MAX_LENGTH) throw tooLong(field);
  const ascii = domainToASCII(domain);
  if (ascii === '' || domainToASCII(ascii) !== ascii) {
    throw invalid(field, 'has a domain that is not a valid international domain name; check its spelling');
  }
  return ascii;
}

function checkLabels(domain: string, field: string): void {
  if (domain.length > MAX_LENGTH) throw tooLong(field);
  const labels = domain.split('.');
  if (labels.includes('')) throw invalid(field, 'has a domain with a dot at its start or end, or two dots in a row');
  if (labels.length < 2) throw invalid(field, 'has a domain without a dot; give all of it, as in example.com');
  if (labels.some((label) => label.length > MAX_LABEL_LENGTH)) {
    throw invalid(field, `has a domain with more than ${MAX_LABEL_LENGTH} characters between two dots`);
  }
  if (!labels.every((label) => LABEL.test(label))) {
    throw invalid(field, 'has a domain whose parts are not letters, digits and inner hyphens');
  }
  if (/\.\d+$/.test(domain)) throw invalid(field, 'has a domain that ends in a number; use a name, not an IP address');
}

function tooLong(field: string): Error {
  return invalid(field, `has a domain longer than ${MAX_LENGTH} characters`);
}
