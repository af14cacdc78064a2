import type { Refuse } from '../http/operation-spec.js';
import { Operation } from '../http/operation.js';
import { sendPage } from './pages/card.js';
import { hostedPage } from './pages/page.js';

const refuse: Refuse = ({ message }, { application, headers }, reply) => {
  const look = { locale: headers['accept-language'] ?? null, application: application?.settings };
  const state =
    reply.statusCode >= 500 ? { state: 'error' as const } : { state: 'bad-request' as const, detail: message };
  sendPage(reply, hostedPage({ ...look, ...state }));
};

/** A route for a browser, whose refusals are pages too. */
export function PageRoute(summary: string): MethodDecorator {
  return Operation({ access: 'none', summary, refuse });
}
