import type { FastifyInstance, FastifyRequest } from 'fastify';
import { log, metrics } from '@latchkey/platform';

export function isProbe({ routeOptions: { url } }: FastifyRequest): boolean {
  return url === '/healthz' || url === '/readyz';
}

/** One line and one count for each request. Both name the route's pattern, since a URL may hold a token or an address. */
export function logRequests(fastify: FastifyInstance): void {
  fastify.addHook('onResponse', (request, reply, done) => {
    const { method, refusal } = request;
    const route = request.routeOptions.url ?? 'unknown';
    const status = reply.statusCode;
    metrics.requests.inc({ method, route, status });
    metrics.requestDuration.observe({ method, route }, reply.elapsedTime / 1000);

    const isNoise = isProbe(request) || route.startsWith('/dev/');
    const ms = Math.round(reply.elapsedTime * 10) / 10;
    log[refusal ? 'warn' : isNoise ? 'debug' : 'info'](
      { request_id: request.id, method, route, status, ms, application_id: request.application?.id, ...refusal },
      refusal ? 'Refused' : 'Answered',
    );
    done();
  });
}
