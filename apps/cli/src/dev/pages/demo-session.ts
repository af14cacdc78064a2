import type { FastifyReply, FastifyRequest } from 'fastify';
import type { DemoTokens } from './demo-backend.js';

const NAME = 'latchkey_demo';
const SEPARATOR = '~';
const COOKIE = new RegExp(`(?:^|; *)${NAME}=([\\w.-]+)${SEPARATOR}(\\w+)`);

/** An application served over HTTPS would add `Secure`. */
const ATTRIBUTES = 'Path=/dev/demo; HttpOnly; SameSite=Lax';

export function readSession(request: FastifyRequest): DemoTokens | undefined {
  const [, access_token, refresh_token] = COOKIE.exec(request.headers.cookie ?? '') ?? [];
  return access_token && refresh_token ? { access_token, refresh_token } : undefined;
}

export function keepSession(reply: FastifyReply, tokens: DemoTokens): FastifyReply {
  return reply.header('set-cookie', `${NAME}=${tokens.access_token}${SEPARATOR}${tokens.refresh_token}; ${ATTRIBUTES}`);
}

export function dropSession(reply: FastifyReply): FastifyReply {
  return reply.header('set-cookie', `${NAME}=; Max-Age=0; ${ATTRIBUTES}`);
}
