import type { FastifyReply, FastifyRequest } from 'fastify';

export function allowOrigin({ headers: { origin } }: FastifyRequest, reply: FastifyReply, allowed: string[]): void {
  reply.header('vary', 'Origin');
  if (origin === undefined || !allowed.includes(origin)) return;
  reply.headers({
    'access-control-allow-origin': origin,
    'access-control-expose-headers': 'X-Request-Id, Retry-After',
  });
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
