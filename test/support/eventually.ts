import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `check` until it neither throws nor answers false, and then answers what it did. */
export async function eventually<T>(check: () => T | false | Promise<T | false>, timeoutMs = 30_000): Promise<T> {
  for (const giveUp = Date.now() + timeoutMs; ; await sleep(100)) {
    try {
      const result = await check();
      if (result !== false) return result;
      throw new Error(`Still false after ${timeoutMs} ms: ${check}`);
    } catch (error) {
      if (Date.now() > giveUp) throw error;
    }
  }
}
