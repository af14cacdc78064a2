import type { FastifyReply } from 'fastify';
import { confirmPagePolicy } from './page/policy.js';
import { renderConfirmPage } from './page/render.js';
import type { ConfirmView } from './page/view.js';

export const CONFIRM_PATH = '/confirm';

/** The URL holds the token, so nothing may carry it further: no referrer, no frame, no index. */
export function guardConfirmAnswer(reply: FastifyReply, view: ConfirmView): FastifyReply {
  return reply.headers({
    'content-security-policy': confirmPagePolicy(view),
    'referrer-policy': 'no-referrer',
    'x-robots-tag': 'noindex, nofollow',
  });
}

export function sendConfirmPage(reply: FastifyReply, view: ConfirmView): void {
  guardConfirmAnswer(reply, view).type('text/html; charset=utf-8').send(renderConfirmPage(view));
}
