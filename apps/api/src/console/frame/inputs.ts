import { isDeepStrictEqual } from 'node:util';
import type { ReactNode } from 'react';
import { hashSecret } from '@latchkey/platform';

/** One field of a form. `name` is the API's name for it, so that a refusal finds its way back here. */
export interface Input {
  name: string;
  label: string;
  hint?: ReactNode;
  /** `lines` is a list with one entry a line. `source` is a long text that is kept as it is typed. Text by default. */
  type?: 'email' | 'number' | 'flag' | 'choice' | 'lines' | 'paragraph' | 'source';
  /** For a `choice`: labels by value. */
  choices?: Record<string, string>;
  placeholder?: string;
  required?: boolean;
  /** What a blank text means. By default it is left out. */
  blank?: null | '';
}

export const ADDRESS: Input = { name: 'email', label: 'Email address', type: 'email', required: true };

export type Values = Record<string, unknown>;

/** The hidden field in which a form that edits something keeps what it first showed. */
export const SHOWN = 'shown';

/** What was typed, in the types of a JSON body. It checks nothing: the routes' own DTOs do. */
export function readInputs(inputs: Input[], form: URLSearchParams): Values {
  const entries = inputs.map((input): [string, unknown] => [input.name, read(input, form.get(input.name))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The same, but a field that was left alone has its `stored` value: someone may have changed it since the page was shown. */
export function readEdits(inputs: Input[], form: URLSearchParams, stored: object): Values {
  const shown = form.get(SHOWN)?.split(' ') ?? [];
  const merged = new URLSearchParams();
  for (const input of inputs) {
    const typed = form.get(input.name);
    const text = shown.includes(fingerprint(input, typed)) ? asShown(input, stored) : typed;
    if (text !== null) merged.set(input.name, text);
  }
  return readInputs(inputs, merged);
}

export function fingerprintsOf(inputs: Input[], stored: object): string {
  return inputs.map((input) => fingerprint(input, asShown(input, stored))).join(' ');
}

function fingerprint(input: Input, typed: string | null): string {
  return hashSecret(JSON.stringify([input.name, read(input, typed)])).slice(0, 16);
}

function read({ type, blank }: Input, typed: string | null): unknown {
  // A box that is not ticked is not sent.
  if (type === 'flag') return typed !== null;
  if (typed === null) return undefined;
  const whole = typed.replaceAll('\r\n', '\n');
  const text = whole.trim();
  if (type === 'lines')
    return text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  if (type === 'number') return /^\d{1,15}$/.test(text) ? Number(text) : text;
  if (text === '') return blank;
  return type === 'source' ? whole : text;
}

/** The opposite of `read`, with null for a box that is not ticked. */
export function asShown({ name, type }: Input, stored: object): string | null {
  const value = (stored as Values)[name];
  if (type === 'flag') return value === true ? 'on' : null;
  if (Array.isArray(value)) return value.join('\n');
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

export function differing(typed: Values, stored: object): Values {
  const before = new Map<string, unknown>(Object.entries(stored));
  return Object.fromEntries(
    Object.entries(typed).filter(([name, value]) => !isDeepStrictEqual(value, before.get(name))),
  );
}
