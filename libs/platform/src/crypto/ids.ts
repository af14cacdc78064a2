import { randomUUID } from 'node:crypto';

type IdPrefix = 'app' | 'cli' | 'usr' | 'ses' | 'grt' | 'mlr' | 'evt' | 'whk' | 'wrk' | 'key' | 'lko' | 'sup' | 'req';

/** The length of an id after its prefix and underscore. */
export const ID_LENGTH = 26;

let lastTime = 0;
let timeDigits = '';
let sequence = 0;

/**
 * Time, a counter, then 56 random bits. Ids from one process sort in the order they were made, which keeps
 * index writes together and breaks ties in lists. An id is never a secret.
 */
export function newId(prefix: IdPrefix): string {
  const now = Date.now();
  sequence = now > lastTime ? 0 : (sequence + 1) % 36 ** 3;
  // Writing a large number in base 36 costs more than all the rest.
  if (now > lastTime) [lastTime, timeDigits] = [now, now.toString(36).padStart(9, '0')];
  const random = randomUUID();
  const order = timeDigits + sequence.toString(36).padStart(3, '0');
  return `${prefix}_${order}${random.slice(0, 2)}${random.slice(-12)}`;
}

/** Text that fails this names no row, and is not worth a query. */
export function isIdShaped(text: string): boolean {
  return /^\w{1,80}$/.test(text);
}
