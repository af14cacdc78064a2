import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Application, ApplicationCache, frontPageOf } from '@latchkey/applications';
import type { NewSession } from '@latchkey/magic-links';
import { type Attempt, openAttempt } from '@latchkey/openid';
import { Config, newSecret } from '@latchkey/platform';
import { type BrowserSession, SessionCookies, withSession } from '@latchkey/sessions';
import { readCookie, setCookie } from '../http/cookies.js';
import { issuingApplication } from '../http/issuer.js';
import { type Device, Visitors } from '../http/visitors.js';
import { sendPage } from './pages/card.js';
import { hostedPage } from './pages/page.js';
import { statusOf } from './pages/status.js';
import type { HostedState } from './pages/view.js';

/** Longer than the longest link that an attempt's last minute could ask for. */
const BROWSER_LIFETIME_S = 8 * 24 * 3600;

/** One request of a browser to an application's hosted pages: who it is, and the ways to answer it. */
export class Visit {
  /** The client's wish, which comes before the browser's. */
  uiLocales: string | undefined;

  constructor(
    readonly application: Application,
    readonly device: Device,
    private readonly config: Config,
    private readonly sessionCookies: SessionCookies,
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
  ) {}

  get locale(): string {
    return [this.uiLocales?.replaceAll(' ', ','), this.request.headers['accept-language']].filter(Boolean).join(',');
  }

  /** The secret that makes an attempt this browser's. All its attempts share it, so two tabs do not undo each other. */
  keepBrowserSecret(): string {
    const secret = this.cookie('browser') ?? newSecret();
    this.setCookie('browser', secret, BROWSER_LIFETIME_S);
    return secret;
  }

  openAttempt(sealed: string): Attempt | undefined {
    const attempt = openAttempt(this.application, this.cookie('browser'), sealed);
    this.uiLocales = attempt?.request.ui_locales;
    return attempt;
  }

  /** Every live session that this browser has opened. */
  sessions(): Promise<BrowserSession[]> {
    return this.sessionCookies.read(this.application, this.cookie('session'));
  }

  /** The one that signs it in. */
  async session(): Promise<BrowserSession | undefined> {
    return (await this.sessions()).find(({ isCurrent }) => isCurrent);
  }

  keepSession(session: NewSession): void {
    const lifetimeS = this.application.settings.refresh_token_duration_days * 24 * 3600;
    this.setCookie('session', withSession(this.application, this.cookie('session'), session), lifetimeS);
  }

  forgetSessions(): void {
    this.setCookie('session', '', 0);
  }

  show(state: HostedState): void {
    if ('problem' in state && state.problem && 'waitS' in state.problem) {
      this.reply.header('retry-after', state.problem.waitS);
    }
    const view = { ...state, locale: this.locale, application: this.application.settings };
    sendPage(this.reply.code(statusOf(state)), hostedPage(view));
  }

  showExpired(attempt?: Attempt): void {
    this.show({ state: 'attempt-expired', site: frontPageOf(attempt?.request.redirect_uri) });
  }

  /** 303, so that a form is never posted on (RFC 9700 4.12). This URL may hold a token, so it is no referrer. */
  redirect(url: string): void {
    this.reply.header('referrer-policy', 'no-referrer').redirect(url, 303);
  }

  private cookie(kind: 'browser' | 'session'): string | undefined {
    return readCookie(this.config, this.request, `latchkey_${kind}_${this.application.id}`);
  }

  private setCookie(kind: 'browser' | 'session', value: string, lifetimeS: number): void {
    setCookie(this.config, this.reply, `latchkey_${kind}_${this.application.id}`, value, lifetimeS);
  }
}

@Injectable()
export class Visits {
  constructor(
    private readonly config: Config,
    private readonly applications: ApplicationCache,
    private readonly sessionCookies: SessionCookies,
    private readonly visitors: Visitors,
  ) {}

  async begin(request: FastifyRequest, reply: FastifyReply): Promise<Visit> {
    const device = this.visitors.deviceOf(request);
    const application = await issuingApplication(this.applications, request);
    return new Visit(application, device, this.config, this.sessionCookies, request, reply);
  }
}
