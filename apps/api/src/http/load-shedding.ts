import type { FastifyInstance } from 'fastify';
import { unavailable } from '@latchkey/platform';
import { sendError } from './errors.js';
import { isProbe } from './request-log.js';

/** The contract promises an answer within five seconds. */
const DEADLINE_MS = 4500;

/** Answers 503 rather than queueing without end. It counts from the whole body's arrival, so a slow client holds no place. */
export function shedLoad(fastify: FastifyInstance, maxInFlight: number): void {
  let inFlight = 0;
  fastify.addHook('preHandler', (request, reply, done) => {
    if (isProbe(request)) return done();
    // Its `close` has passed, so its place would never be given back.
    if (reply.raw.destroyed) return void reply.hijack();
    if (inFlight >= maxInFlight)
      return sendError(unavailable('Latchkey is overloaded; try again shortly'), request, reply);

    inFlight++;
    const deadline = setTimeout(() => {
      release();
      sendError(unavailable('PostgreSQL did not answer in time; try again shortly'), request, reply);
    }, DEADLINE_MS);
    const release = (): void => {
      inFlight--;
      clearTimeout(deadline);
      reply.raw.off('finish', release);
    };
    // Not `close`: a caller that hangs up leaves its work running, and that still counts.
    reply.raw.on('finish', release);
    done();
  });
}
