import { applyDecorators, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiQuery, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  type Application,
  ApplicationCache,
  isAppScheme,
  isStillAllowed,
  siteOf,
  withToken,
} from '@latchkey/applications';
import { LinkRequests } from '@latchkey/magic-links';
import { pageHeaders } from '@latchkey/pages';
import type { Rows } from '@latchkey/platform';
import type { Refuse } from '../../http/operation-spec.js';
import { Operation } from '../../http/operation.js';
import { sendPage } from '../pages/card.js';
import { statusOf } from '../pages/status.js';
import { confirmPage, type ConfirmView } from './page.js';

type ConfirmRequest = FastifyRequest<{ Querystring: { token?: string | string[] } }>;

const PAGES = { 200: 'The page', 404: 'Not a link', 410: 'The link is used, retired or expired', 503: 'Try again' };

const refuse: Refuse = (_refusal, { headers }, reply) =>
  sendPage(reply, confirmPage({ state: 'error', locale: headers['accept-language'] ?? null }));

const Pages = (): MethodDecorator =>
  applyDecorators(
    ApiQuery({ name: 'token', type: String }),
    ...Object.entries(PAGES).map(([status, description]) =>
      ApiResponse({ status: Number(status), description, content: { 'text/html': { schema: { type: 'string' } } } }),
    ),
  );

/** Neither route spends the link: only the application's own call to verify does. */
@ApiTags('Confirm page')
@Controller('confirm')
export class ConfirmController {
  constructor(
    private readonly requests: LinkRequests,
    private readonly applications: ApplicationCache,
  ) {}

  @Get()
  @Operation({ access: 'none', refuse, summary: 'Show the button that a mail scanner does not press' })
  @Pages()
  async showConfirmPage(@Req() request: ConfirmRequest, @Res() reply: FastifyReply): Promise<void> {
    const { view } = await this.look(request);
    show(reply, view);
  }

  @Post()
  @Operation({ access: 'none', refuse, summary: 'Go on to the application, with the token' })
  @Pages()
  @ApiResponse({ status: 303, description: "To the link's `redirect_url`" })
  async confirm(@Req() request: ConfirmRequest, @Res() reply: FastifyReply): Promise<void> {
    const { view, url } = await this.look(request);
    if (!url) show(reply, view);
    // Browsers do not reliably follow a redirect into an app.
    else if (isAppScheme(url)) show(reply, { ...view, state: 'open-app', url });
    // This URL holds the token, so the redirect is guarded like the page.
    else reply.headers(pageHeaders(confirmPage(view))).redirect(url, 303);
  }

  /** `url` is where a live link leads. */
  private async look({ query, headers }: ConfirmRequest): Promise<{ view: ConfirmView; url?: string }> {
    const token = typeof query.token === 'string' ? query.token.trim() : '';
    const link = token ? await this.requests.findByToken(token) : null;
    const application = link?.viaConfirm && (await this.applicationOf(link));
    if (!link || !application) return { view: { state: 'invalid', locale: headers['accept-language'] ?? null } };

    const { settings } = application;
    const look = { locale: link.locale, application: settings };
    if (link.state === 'pending' && isStillAllowed(settings, link.redirectUrl)) {
      return { view: { ...look, state: 'confirm' }, url: withToken(link.redirectUrl, token) };
    }
    // A redirect URI that was removed may be in other hands by now. To its reader, the link has been withdrawn.
    const state = link.state === 'pending' ? 'retired' : link.state;
    return { view: { ...look, state, site: siteOf(settings, link.redirectUrl) } };
  }

  private async applicationOf({ applicationId, redirectUrl }: Rows.LinkRequest): Promise<Application | undefined> {
    const cached = await this.applications.byId(applicationId);
    if (!cached || isStillAllowed(cached.settings, redirectUrl)) return cached;
    // The redirect URI may have been added a moment ago, by another process.
    return this.applications.reload(applicationId);
  }
}

function show(reply: FastifyReply, view: ConfirmView): void {
  sendPage(reply.code(statusOf(view)), confirmPage(view));
}
