import { randomUUID } from 'node:crypto';

export const USER_AGENT = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

let count = 0;

/**
 * Someone new, so that no throttle refuses them. Addresses are random, to fall all over an index as real ones do.
 * The IP address, from the range set aside for benchmarks, is only ever sent as data.
 */
export function newPerson() {
  const id = randomUUID();
  count++;
  return {
    email: `${id.slice(0, 8)}${id.slice(-12)}@example.com`,
    ip: `198.${18 + ((count >> 16) & 1)}.${(count >> 8) & 255}.${count & 255}`,
  };
}
