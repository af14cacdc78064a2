import type { Duplex } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApplicationCache, KnownOrigins } from '@latchkey/applications';
import { settlesWithin } from '@latchkey/platform';

/** How long an early refusal, such as a 413, waits to learn the application's origins. */
const LOOKUP_WAIT_MS = 1000;

interface BrowserCall {
  request: FastifyRequest;
  /** Absent when the origins are fresh, or cannot be looked up now. */
  lookup?: Promise<unknown>;
  headers: () => Record<string, string>;
}

const calls = new WeakMap<FastifyRequest, BrowserCall>();
const latestCalls = new WeakMap<Duplex, BrowserCall>();

/**
 * Lets a page on one of its application's `allowed_origins` read every answer of the routes with user access.
 * These are hooks, since much is refused before any guard runs.
 */
export function shareWithAllowedOrigins(
  fastify: FastifyInstance,
  applications: ApplicationCache,
  origins: KnownOrigins,
): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    if (!isForBrowsers(fastify, request)) return done();
    reply.header('vary', 'Origin');
    const { origin, 'x-application-key': key } = request.headers;
    if (origin === undefined || typeof key !== 'string') return done();
    const call = {
      request,
      lookup: applications.prefetch(key),
      headers: () => (origins.allows(key, origin) ? grantTo(origin) : {}),
    };
    calls.set(request, call);
    latestCalls.set(request.raw.socket, call);
    done();
  });
  fastify.addHook('onSend', (request, reply, _payload, done) => {
    const call = calls.get(request);
    if (!call) return done();
    const grant = (): void => {
      reply.headers(call.headers());
      done();
    };
    // The answer to an overload or an outage never waits for PostgreSQL.
    if (!call.lookup || reply.statusCode >= 500) grant();
    else void settlesWithin(LOOKUP_WAIT_MS, call.lookup).then(grant);
  });
}

/** For an answer written straight to the socket, to a request whose body never arrived whole. */
export function corsHeadersOnSocket(socket: Duplex): Record<string, string> {
  const call = latestCalls.get(socket);
  return call && !call.request.raw.complete ? { vary: 'Origin', ...call.headers() } : {};
}

/** A route with user access, or a method that its path lacks: the preflight passes, so a page gets that 404. */
function isForBrowsers(fastify: FastifyInstance, { is404, routeOptions, url }: FastifyRequest): boolean {
  return is404 ? fastify.findRoute({ method: 'OPTIONS', url }) !== null : routeOptions.config.access === 'user';
}

export function grantTo(origin: string): Record<string, string> {
  return {
    'access-control-allow-origin': origin,
    'access-control-expose-headers': 'X-Request-Id, Retry-After, WWW-Authenticate',
  };
}

/** A preflight names no application, so it passes for any origin. The answer to the real request is what decides. */
export function passPreflight({ headers }: FastifyRequest, reply: FastifyReply): FastifyReply {
  const asked = headers['access-control-request-headers']?.split(',') ?? [];
  // Tracing tools add headers of their own. The application's secret is the one that has no place in a browser.
  const allowed = [
    'authorization',
    'content-type',
    'x-application-key',
    ...asked.map((name) => name.trim().toLowerCase()),
  ];
  return reply.code(204).headers({
    vary: 'Origin, Access-Control-Request-Headers',
    'access-control-allow-origin': headers.origin ?? '*',
    'access-control-allow-methods': 'GET, POST, PATCH, DELETE',
    'access-control-allow-headers': [...new Set(allowed)]
      .filter((name) => name && name !== 'x-application-secret')
      .join(', '),
    'access-control-max-age': '7200',
  });
}
