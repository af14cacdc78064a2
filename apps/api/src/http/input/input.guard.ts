import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isIdShaped, notFound } from '@latchkey/platform';
import { operationOf } from '../operation.js';
import { readJsonBody } from './json-body.js';
import { validate, validateQuery } from './validate.js';

class NoFields {}

/**
 * Replaces the request's body and query with checked DTOs. It runs after `AccessGuard`, so credentials come before
 * fields; and unlike a pipe it also runs for a route that takes no body, which must refuse one that has fields.
 */
@Injectable()
export class InputGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { access, body = NoFields, query } = operationOf(context);
    if (!Object.values(request.params as Record<string, string>).every(isIdShaped)) throw notFound('id');
    if (access === 'none') return true;
    request.body = validate(body, readJsonBody(request));
    if (query) request.query = validateQuery(query, request.query as Record<string, unknown>);
    return true;
  }
}
