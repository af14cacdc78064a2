import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { AuditLog, ConsoleSignIn } from '@latchkey/console';
import { Config, LatchkeyError, notFound, safeEqual } from '@latchkey/platform';
import { readCookie } from '../../http/cookies.js';
import { readForm } from '../../http/forms.js';
import { Visitors } from '../../http/visitors.js';
import { refuse } from './error-page.js';
import { FORM_TOKEN } from './form.js';
import { ENTER, SIGN_IN } from './paths.js';
import { Visit } from './visit.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set below /console. */
    visit?: Visit;
  }
}

export const SESSION_COOKIE = 'latchkey_console';
const OPEN_ROUTES = [SIGN_IN, ENTER].map((path) => `/console${path}`);

/** Hooks and not a Nest guard, so that no route can forget it. */
@Injectable()
export class ConsoleGuard implements OnModuleInit {
  private readonly publicUrl: URL;

  constructor(
    private readonly config: Config,
    private readonly host: HttpAdapterHost,
    private readonly signIn: ConsoleSignIn,
    private readonly audit: AuditLog,
    private readonly visitors: Visitors,
  ) {
    this.publicUrl = new URL(`${config.publicUrl}/console`);
  }

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    fastify.addHook('onRequest', (request, reply, done) => {
      // By the route, since the router also takes a path that is percent-encoded.
      if (!/^\/console(\/|$)/.test(request.routeOptions.url ?? '')) return done();
      request.visit = new Visit(this.publicUrl.pathname, this.audit, request, reply);
      reply.header('x-frame-options', 'DENY');
      done();
    });
    fastify.addHook('preHandler', (request, reply, done) => {
      const { visit } = request;
      if (!visit) return done();
      this.admit(request, visit).then((admitted) => {
        if (admitted) done();
        else if (!reply.sent) reply.send(visit.redirect(SIGN_IN));
      }, done);
    });
    // So that a path which leads nowhere is guarded, and answered with a page, like the others.
    fastify.route({
      method: ['GET', 'POST'],
      url: '/console/*',
      config: { refuse },
      handler: ({ visit }) => {
        if (visit?.path === '/') return visit.redirect('');
        throw notFound('page');
      },
    });
  }

  /** False for a reader who has yet to sign in. */
  private async admit(request: FastifyRequest, visit: Visit): Promise<boolean> {
    // Looking is what tells of a proxy.
    this.visitors.addressOf(request);
    visit.untrustedProxy = this.visitors.untrustedProxy;
    const reads = request.method === 'GET' || request.method === 'HEAD';
    if (!reads && !this.comesFromUs(request)) throw new LatchkeyError('forbidden', 'Another site sent this form.');
    if (!reads) visit.form = readForm(request);
    if (OPEN_ROUTES.includes(request.routeOptions.url ?? '')) return true;

    visit.signedIn = await this.signIn.adminOf(readCookie(this.config, request, SESSION_COOKIE));
    if (reads) return visit.signedIn !== undefined;
    if (!visit.signedIn) throw new LatchkeyError('unauthorized', 'Your session has ended, so nothing was changed.');
    if (safeEqual(visit.form.get(FORM_TOKEN) ?? '', visit.signedIn.formToken)) return true;
    throw new LatchkeyError('forbidden', 'This form is not from your present session. Reload its page, and try again.');
  }

  /** Browsers send Sec-Fetch-Site only over HTTPS and to loopback. Our pages' referrer policy lets them name their Origin. */
  private comesFromUs({ headers: { origin, host, 'sec-fetch-site': site } }: FastifyRequest): boolean {
    if (site !== undefined) return site === 'same-origin';
    return origin === undefined || origin === this.publicUrl.origin || origin === `${this.publicUrl.protocol}//${host}`;
  }
}
