import { HttpConnection } from './http-connection.mjs';
import { quantile } from './statistics.mjs';

export const CONNECTIONS = 32;
const OVERRUN_LIMIT_MS = 60_000;

/**
 * Each connection runs `operation(connection, index)` again as soon as it has finished, until `seconds` have passed or
 * `limit` have begun. Those under way are then finished and counted. Any failure fails the whole.
 */
export async function runLoad(port, { seconds, limit = Infinity, connections = CONNECTIONS }, operation) {
  const pool = await Promise.all(Array.from({ length: connections }, () => HttpConnection.open(port)));
  const times = [];
  const startedAt = performance.now();
  let endAt = startedAt + seconds * 1000;
  let begun = 0;

  async function repeat(connection) {
    for (let start = performance.now(); start < endAt && begun < limit;) {
      await operation(connection, begun++);
      const end = performance.now();
      times.push(end - start);
      start = end;
    }
  }

  const cause = 'An answer or a mail was still missing a minute after the load had ended';
  let timer;
  const overrun = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(cause)), seconds * 1000 + OVERRUN_LIMIT_MS);
  });
  try {
    await Promise.race([Promise.all(pool.map(repeat)), overrun]);
  } finally {
    endAt = 0;
    clearTimeout(timer);
    pool.forEach((connection) => connection.close());
  }
  const rate = times.length / ((performance.now() - startedAt) / 1000);
  return { count: times.length, startedAt, rate, p50: quantile(times, 0.5), p99: quantile(times, 0.99) };
}
