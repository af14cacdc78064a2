import type { FastifyRequest } from 'fastify';

/** Each of these answers '' for a field that is absent. */
export function queryField(request: FastifyRequest, name: string): string {
  const value = (request.query as Record<string, string | string[] | undefined>)[name];
  return (Array.isArray(value) ? value[0] : value) ?? '';
}

export function formField(request: FastifyRequest, name: string): string {
  return new URLSearchParams(Buffer.isBuffer(request.body) ? request.body.toString() : '').get(name) ?? '';
}
