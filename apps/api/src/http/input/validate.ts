import type { Type } from '@nestjs/common';
import { getMetadataStorage, validateSync } from 'class-validator';
import { invalid, LatchkeyError } from '@latchkey/platform';
import { NESTING, type Nesting } from './fields.js';

/** For a body in which `null` and `""` mean that a field is absent, as forms and typed languages tend to send them. */
export abstract class BlankIsAbsent {}

type Fields = Map<string, Nesting | undefined>;

const fieldsByType = new Map<Type, Fields>();

// class-validator would search all DTOs for a class's rules on each call, though they never change.
const storage = getMetadataStorage();
const findRules = storage.getTargetValidationMetadatas.bind(storage);
const rulesByType = new Map<object, ReturnType<typeof findRules>>();
storage.getTargetValidationMetadatas = (type): ReturnType<typeof findRules> => {
  const rules = rulesByType.get(type) ?? findRules(type, '', true, false);
  rulesByType.set(type, rules);
  return rules;
};

/**
 * Checks `input` against a DTO and refuses fields that it does not declare. Nest's ValidationPipe would let a field
 * named `constructor` pass, and overflow the stack on a deep body; this descends only where the DTO does.
 */
export function validate<Dto extends object>(type: Type<Dto>, input: unknown, path = ''): Dto {
  assertObject(input, path);
  const fields = fieldsOf(type);
  const dto = new type();
  const values = dto as Record<string, unknown>;
  for (const [name, value] of Object.entries(input)) {
    if (!fields.has(name)) throw unknownField(path, name, fields);
    if (!(dto instanceof BlankIsAbsent && (value === null || value === ''))) values[name] = value;
  }

  const [fault] = validateSync(dto, { stopAtFirstError: true, forbidUnknownValues: false });
  if (fault) {
    const [message] = Object.values(fault.constraints ?? {});
    throw new LatchkeyError('validation_error', path + message, { field: path + fault.property });
  }
  for (const [name, nesting] of fields) {
    if (nesting && values[name]) validateNested(nesting, values[name], `${path}${name}.`);
  }
  return dto;
}

/** A query's values are all text, and parameters that the route does not use are ignored. */
export function validateQuery<Dto extends object>(type: Type<Dto>, query: Record<string, unknown>): Dto {
  const given = [...fieldsOf(type).keys()].flatMap((name): [string, unknown][] => {
    const value = query[name];
    if (Array.isArray(value)) throw invalid(name, 'is given more than once');
    // An empty filter is refused further on: dropping it would list everything.
    if (value === undefined || (value === '' && (name === 'limit' || name === 'cursor'))) return [];
    return [[name, name === 'limit' && /^\d+$/.test(value as string) ? Number(value) : value]];
  });
  return validate(type, Object.fromEntries(given));
}

/** Ignoring `?revoke=true` would answer 200 to a caller who then believes that the key is revoked. */
export function refuseMisplacedFields(type: Type, body: unknown, query: object): void {
  assertObject(body, '');
  const fields = fieldsOf(type);
  const misplaced = Object.keys(query).find((name) => fields.has(name) && !Object.hasOwn(body, name));
  if (misplaced) throw invalid(misplaced, 'is in the query string, where it has no effect; put it in the JSON body');
}

function assertObject(input: unknown, path: string): asserts input is object {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw invalid(path.slice(0, -1) || 'body', 'must be a JSON object');
  }
}

function validateNested({ type, isMap }: Nesting, value: object, path: string): void {
  if (!isMap) validate(type, value, path);
  else for (const [key, member] of Object.entries(value)) validate(type, member, `${path}${quotable(key)}.`);
}

function fieldsOf(type: Type): Fields {
  let fields = fieldsByType.get(type);
  if (!fields) {
    const rules = findRules(type, '', true, false);
    const nestingOf = (name: string): Nesting | undefined =>
      Reflect.getMetadata(NESTING, type.prototype as object, name) as Nesting | undefined;
    fields = new Map(rules.map(({ propertyName }) => [propertyName, nestingOf(propertyName)]));
    fieldsByType.set(type, fields);
  }
  return fields;
}

function unknownField(path: string, name: string, fields: Fields): LatchkeyError {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const known = [...fields.keys()];
  const meant = known.find((each) => letters(each) === letters(name));
  const cure = meant ? `did you mean ${meant}?` : `it takes ${known.join(', ') || 'none'}`;
  const message = `${path}${quotable(name)} is not a field of this route; ${cure}`;
  return new LatchkeyError('validation_error', message, { field: path + name });
}

/** Messages are logged, and a body built wrongly can have a token or an address for a name. */
function quotable(name: string): string {
  return /^(?!.*\d{4}[ -]?\d{4})[\w$ .-]{1,40}$/.test(name) ? name : '(an unprintable name)';
}
