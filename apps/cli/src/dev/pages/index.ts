import { notFound } from '@latchkey/platform';
import type { FastifyInstance } from 'fastify';
import type { Inbox } from '../inbox.js';
import { DemoBackend, type DemoSettings } from './demo-backend.js';
import { addDemoRoutes } from './demo-routes.js';
import { addInboxRoutes } from './inbox-routes.js';
import { assertLocalRequest } from './local-only.js';
import { STYLES } from './styles.js';

interface DevPagesOptions extends DemoSettings {
  /** Undefined when mail goes to a real relay. */
  inbox: Inbox | undefined;
}

const HEADERS = {
  // The mail's frame inherits this policy, and needs inline styles and the application's logo.
  'content-security-policy':
    "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; " +
    "img-src data: https:; form-action 'self'; frame-ancestors 'none'",
  // Keeps a token out of Referer. With `no-referrer`, our own forms would post `Origin: null`.
  'referrer-policy': 'strict-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

export function registerDevPages(fastify: FastifyInstance, options: DevPagesOptions): void {
  fastify.get('/', (_request, reply) => reply.redirect('/dev/demo'));
  fastify.register(
    (dev, _options, done) => {
      // The hook belongs to the routes, not to a test of the URL, so no spelling of a path gets around it.
      dev.addHook('onRequest', async (request, reply) => {
        assertLocalRequest(request);
        reply.headers(HEADERS);
      });
      dev.get('/', (_request, reply) => reply.redirect('/dev/demo'));
      dev.get('/styles.css', (_request, reply) => reply.type('text/css; charset=utf-8').send(STYLES));
      addInboxRoutes(dev, options.inbox);
      addDemoRoutes(dev, new DemoBackend(options), options.inbox !== undefined);
      dev.all('/*', () => Promise.reject(notFound('page')));
      done();
    },
    { prefix: '/dev' },
  );
}
