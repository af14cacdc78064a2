import { Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ConsoleSignIn } from '@latchkey/console';
import { Config } from '@latchkey/platform';
import { setCookie } from '../../http/cookies.js';
import { Visitors } from '../../http/visitors.js';
import { SESSION_COOKIE } from '../frame/console.guard.js';
import { ENTER, SIGN_IN } from '../frame/paths.js';
import { ConsoleController, Shows, Takes, Visiting } from '../frame/routes.js';
import { type Html, Visit } from '../frame/visit.js';
import { AddressPage, EnterPage, SentPage } from './pages.js';

@ConsoleController()
export class SignInController {
  constructor(
    private readonly config: Config,
    private readonly signIn: ConsoleSignIn,
    private readonly visitors: Visitors,
  ) {}

  @Shows(SIGN_IN)
  askForAddress(@Visiting() visit: Visit): Html {
    return visit.showAlone('Sign in', <AddressPage />);
  }

  @Takes(SIGN_IN)
  mailLink(@Visiting() visit: Visit, @Req() request: FastifyRequest): Promise<Html> {
    const send = async (): Promise<Html> => {
      await this.signIn.mailLink(visit.form.get('email') ?? '', this.visitors.deviceOf(request));
      return visit.showAlone('Check your mail', <SentPage minutes={this.signIn.linkMinutes} />);
    };
    return visit.attempt(send, () => this.askForAddress(visit));
  }

  /** A mail scanner gets this far, and spends nothing. */
  @Shows(ENTER)
  async openLink(@Visiting() visit: Visit): Promise<Html> {
    const token = visit.param('token') ?? '';
    const { email } = await this.signIn.liveLink(token);
    return visit.showAlone('Sign in', <EnterPage token={token} email={email} />);
  }

  @Takes(ENTER)
  async enter(
    @Visiting() visit: Visit,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Html> {
    const { cookie, lifetimeS } = await this.signIn.enter(
      visit.form.get('token') ?? '',
      this.visitors.deviceOf(request),
    );
    setCookie(this.config, reply, SESSION_COOKIE, cookie, lifetimeS);
    return visit.redirect('');
  }

  @Takes('/sign-out')
  async signOut(@Visiting() visit: Visit, @Res({ passthrough: true }) reply: FastifyReply): Promise<Html> {
    await this.signIn.signOut(visit.admin);
    setCookie(this.config, reply, SESSION_COOKIE, '', 0);
    return visit.redirect(SIGN_IN);
  }
}
