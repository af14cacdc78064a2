import type { FastifyReply } from 'fastify';
import type { ErrorCode } from '@latchkey/platform';
import { OAuthError } from '@latchkey/openid';
import { grantTo } from '../http/cors.js';
import type { Refuse } from '../http/operation-spec.js';

const OURS: Partial<Record<ErrorCode, string>> = {
  unavailable: 'temporarily_unavailable',
  internal_error: 'server_error',
};

/** No cookie counts on these routes, so a page of any origin may call them: a public client is such a page. */
export function openToAnyOrigin(reply: FastifyReply): FastifyReply {
  return reply.headers({ ...grantTo('*'), pragma: 'no-cache' });
}

/** RFC 6749 5.2. */
export const refuseAsOAuth: Refuse = (refusal, request, reply) => {
  const error = refusal instanceof OAuthError ? refusal.oauthCode : (OURS[refusal.code] ?? 'invalid_request');
  // The log names what the client was told.
  if (refusal instanceof OAuthError) request.refusal = { code: error, cause: refusal.message };
  if (refusal.code === 'unsupported_media_type') reply.code(400);
  if (error === 'invalid_client') reply.header('www-authenticate', 'Basic realm="Latchkey"');
  if (error === 'invalid_token') reply.header('www-authenticate', 'Bearer error="invalid_token"');
  openToAnyOrigin(reply).type('application/json').send({ error, error_description: refusal.message });
};

/** RFC 6750 3.1: a request that shows no token at all is only told how to. */
export function askForBearerToken(reply: FastifyReply): object {
  reply.code(401).header('www-authenticate', 'Bearer');
  return { error: 'invalid_token', error_description: 'Send the access token as Authorization: Bearer' };
}
