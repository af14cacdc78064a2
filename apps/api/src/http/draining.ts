import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';

/** Long enough for a busy client's next request, whose answer tells it to reconnect. */
const GRACE_MS = 500;

/** Answers the function that drains: it closes idle connections only once their clients have had the chance to leave. */
export function prepareDraining(fastify: FastifyInstance): (close: () => Promise<void>) => Promise<void> {
  let draining = false;
  fastify.addHook('onSend', (_request, reply, _payload, done) => {
    if (draining) reply.header('connection', 'close');
    done();
  });
  return async (close) => {
    draining = true;
    await sleep(GRACE_MS);
    // Every request that has arrived is answered within five seconds. This cuts off only those that never arrive whole.
    const cutOff = setTimeout(() => fastify.server.closeAllConnections(), 10_000);
    await close().finally(() => clearTimeout(cutOff));
  };
}
