import { format } from 'node:util';
import { destination, pino, stdTimeFunctions } from 'pino';
import { causeOf, isDatabaseUnreachable } from '../database/failures.js';
import { LatchkeyError, messageOf } from '../errors.js';

const stdout = destination({ dest: 1, sync: true });
let readable = false;
let unwritten = '';

/** The lines of one turn of the event loop share a system call. */
function write(line: string): void {
  if (unwritten === '') setImmediate(flush);
  unwritten += readable ? forPeople(line) : line;
}

function flush(): void {
  if (unwritten !== '') stdout.write(unwritten);
  unwritten = '';
}

process.on('exit', flush);

/** One JSON object a line. Callers log ids and causes: never a URL, a body, a header or an address. */
export const log = pino(
  { base: undefined, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
  { write },
);

export function useReadableLog(): void {
  readable = true;
}

/** An outage is one line. Anything else is a fault of ours, and gets its stack. */
export function logFailure(message: string, error: unknown, fields: object = {}): void {
  const cause = causeOf(error);
  if (error instanceof LatchkeyError || isDatabaseUnreachable(error)) log.warn({ ...fields, cause }, message);
  else log.error({ ...fields, cause, stack: (error as Error | undefined)?.stack }, message);
}

/** Libraries and Node itself write to the console, in lines that a log collector could not read. */
export function logStrayOutput(): void {
  console.warn = console.error = (...parts: unknown[]): void =>
    log.warn(format(...parts.map((part) => (part instanceof Error ? messageOf(part) : part))));
  process.removeAllListeners('warning').on('warning', ({ name, message }) => log.warn(`${name}: ${message}`));
  process.on('uncaughtException', (error) => {
    log.fatal({ cause: causeOf(error), stack: error.stack }, 'Crashed');
    process.exit(1);
  });
}

function forPeople(line: string): string {
  const { time, level, msg, stack, ...fields } = JSON.parse(line) as Record<string, string | number>;
  const clock = new Date(time ?? 0).toTimeString().slice(0, 8);
  const details = Object.entries(fields).map(([name, value]) => {
    return ` ${name}=${/^[\w./:-]+$/.test(String(value)) ? value : JSON.stringify(value)}`;
  });
  return `${clock} ${String(level).padEnd(5)} ${msg}${details.join('')}\n${stack ? `${stack}\n` : ''}`;
}
