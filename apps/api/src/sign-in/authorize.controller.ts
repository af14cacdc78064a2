import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { frontPageOf } from '@latchkey/applications';
import { Authorizations, Logouts, newAttempt } from '@latchkey/openid';
import { invalid } from '@latchkey/platform';
import { queryOf, readForm } from '../http/forms.js';
import { ISSUER_PATH } from '../http/issuer.js';
import { AddressStep } from './address-step.js';
import { PageRoute } from './page-route.js';
import { SUBMITTED } from './pages/mark-submitted.js';
import { type Visit, Visits } from './visit.js';

/** What proxies take by default. */
const MAX_QUERY_LENGTH = 7500;

/** Where a client sends a browser, to sign in or out. */
@ApiExcludeController()
@Controller(ISSUER_PATH)
export class AuthorizeController {
  constructor(
    private readonly visits: Visits,
    private readonly authorizations: Authorizations,
    private readonly logouts: Logouts,
    private readonly addressStep: AddressStep,
  ) {}

  @Get('authorize')
  @PageRoute('Sign in')
  async authorize(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.begin(request, reply);
    const query = queryOf(request);
    const decision = await this.authorizations.decide(visit.application, query, await visit.session());
    if ('refusal' in decision) {
      request.refusal = { code: decision.refusal.oauthCode, cause: decision.refusal.message };
      return visit.redirect(decision.redirect);
    }
    visit.uiLocales = decision.request.ui_locales;
    if ('session' in decision) {
      if (query.has(SUBMITTED))
        return visit.show({ state: 'signed-in', site: frontPageOf(decision.request.redirect_uri) });
      return visit.redirect(await this.authorizations.grant(visit.application, decision.request, decision.session));
    }
    const attempt = newAttempt(visit.application, visit.keepBrowserSecret(), decision.request);
    await this.addressStep.show(visit, attempt, decision.client, decision.loginHint ?? '');
  }

  @Post('authorize')
  @PageRoute('Sign in')
  async postAuthorize(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.begin(request, reply);
    sendOnAsGet(visit, 'authorize', readForm(request));
  }

  @Get('logout')
  @PageRoute('Sign out')
  async logout(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    await this.signOut(await this.visits.begin(request, reply), queryOf(request));
  }

  @Post('logout')
  @PageRoute('Sign out')
  async postLogout(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const [visit, form] = [await this.visits.begin(request, reply), readForm(request)];
    if (form.has('confirmation')) await this.signOut(visit, form);
    else sendOnAsGet(visit, 'logout', form);
  }

  private async signOut(visit: Visit, parameters: URLSearchParams): Promise<void> {
    const { application } = visit;
    visit.uiLocales = parameters.get('ui_locales') ?? undefined;
    const sessions = await visit.sessions();
    const { ask, redirect } = await this.logouts.request(application, parameters, sessions);
    if (ask)
      return visit.show({
        state: 'sign-out',
        action: `${application.issuer}/logout`,
        fields: ask,
        site: frontPageOf(redirect),
      });
    // Only a cookie that came: another site's form, which brings none, could otherwise remove it.
    if (sessions.length > 0) visit.forgetSessions();
    return redirect ? visit.redirect(redirect) : visit.show({ state: 'signed-out' });
  }
}

/** A form that another site posts comes without our cookies, and a GET with them. */
function sendOnAsGet(visit: Visit, endpoint: string, form: URLSearchParams): void {
  const query = form.toString();
  if (query.length > MAX_QUERY_LENGTH) throw invalid('request', `is longer than ${MAX_QUERY_LENGTH} characters`);
  visit.redirect(`${visit.application.issuer}/${endpoint}?${query}`);
}
