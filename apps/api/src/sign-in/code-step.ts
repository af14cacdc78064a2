import { Injectable } from '@nestjs/common';
import { frontPageOf } from '@latchkey/applications';
import {
  type HostedLink,
  HostedLinks,
  linkCode,
  LinkRequests,
  type NewSession,
  type Proof,
} from '@latchkey/magic-links';
import { type Attempt, Authorizations, hasExpired, isOwn, type OwnAttempt, restartUrl } from '@latchkey/openid';
import { LatchkeyError } from '@latchkey/platform';
import { AddressStep } from './address-step.js';
import type { Problem } from './pages/view.js';
import { suggestAddress } from './suggest-address.js';
import type { Visit } from './visit.js';

/** A mail, seen from the browser that asked for it. */
interface Waiting {
  link: HostedLink;
  attempt: OwnAttempt;
}

/** From the mail to the client: the page that waits for the code, and the link. */
@Injectable()
export class CodeStep {
  constructor(
    private readonly authorizations: Authorizations,
    private readonly requests: LinkRequests,
    private readonly links: HostedLinks,
    private readonly addressStep: AddressStep,
  ) {}

  async look(visit: Visit, linkId: string): Promise<void> {
    const waiting = await this.resume(visit, linkId);
    if (waiting) this.show(visit, waiting);
  }

  async submit(visit: Visit, linkId: string, typed: string): Promise<void> {
    const waiting = await this.resume(visit, linkId);
    if (!waiting || (await this.finishFromOtherTab(visit, waiting))) return;
    if (waiting.link.expired) return this.show(visit, waiting);
    try {
      const session = await this.links.spendCode(visit.application, waiting.link, typed, proofOf(visit, waiting));
      if (session) await this.finish(visit, waiting, session);
      // A second press may have lost to the first.
      else if (await this.resume(visit, linkId)) this.show(visit, waiting, { kind: 'wrong-code' });
    } catch (error) {
      if (!(error instanceof LatchkeyError && error.code === 'rate_limit_exceeded')) throw error;
      this.show(visit, waiting, { kind: 'too-many-codes', waitS: error.details?.retry_after ?? 0 });
    }
  }

  /** It needs no new proof of work: the address is the row's, or our own correction of it, and the limits hold. */
  async sendAgain(visit: Visit, linkId: string, corrected: boolean): Promise<void> {
    const waiting = await this.resume(visit, linkId);
    if (!waiting || (await this.finishFromOtherTab(visit, waiting))) return;
    const { attempt, link } = waiting;
    if (hasExpired(attempt)) return visit.showExpired(attempt);
    const problem = await this.addressStep.mail(
      visit,
      attempt,
      (corrected && suggestAddress(link.email)) || link.email,
    );
    if (problem) this.show(visit, waiting, problem);
  }

  /** Only the browser that asked spends anything. So a scanner does not, and nobody is signed in by another's link. */
  async openLink(visit: Visit, token: string, maySpend: boolean): Promise<void> {
    const { application } = visit;
    const link = await this.links.find(application, { token });
    const attempt = link && visit.openAttempt(link.attempt);
    if (!link || !attempt) return visit.show({ state: 'invalid' });
    if (!isOwn(attempt) || !maySpend) return this.showCodeOf(visit, token, attempt);

    const waiting = await this.stillWaiting(visit, link, attempt);
    if (!waiting || (await this.finishFromOtherTab(visit, waiting))) return;
    const session = await this.links.spendLink(application, waiting.link, proofOf(visit, waiting));
    if (session) return this.finish(visit, waiting, session);
    if (!(await this.resume(visit, link.id))) return;
    // Whoever has the token has the mailbox, and may learn that the link is dead, or the address barred.
    if ((await this.requests.findByToken(token))?.state !== 'pending')
      this.show(visit, waiting, { kind: 'link-expired' });
    else visit.show({ state: 'barred', restart: anotherAddressUrl(visit, attempt) });
  }

  /** For typing into the browser that asked. */
  private async showCodeOf(visit: Visit, token: string, { request }: Attempt): Promise<void> {
    const link = await this.requests.findByToken(token);
    if (!link) visit.show({ state: 'invalid' });
    else if (link.state !== 'pending') visit.show({ state: link.state, site: frontPageOf(request.redirect_uri) });
    else visit.show({ state: 'show-code', code: linkCode(visit.application, link.seed) });
  }

  private async resume(visit: Visit, id: string): Promise<Waiting | undefined> {
    const link = await this.links.find(visit.application, { id });
    const attempt = link && visit.openAttempt(link.attempt);
    return link && attempt ? this.stillWaiting(visit, link, attempt) : void visit.showExpired();
  }

  /** Undefined, with the visit answered, unless this browser is still waiting for that mail. */
  private async stillWaiting(visit: Visit, link: HostedLink, attempt: Attempt): Promise<Waiting | undefined> {
    await this.authorizations.clientOf(visit.application, attempt.request);
    const site = frontPageOf(attempt.request.redirect_uri);
    if (!isOwn(attempt)) visit.show({ state: 'other-browser', restart: site });
    else if (link.used) visit.show({ state: (await visit.session()) ? 'signed-in' : 'used', site });
    else return { link, attempt };
    return undefined;
  }

  /** A sign-in since this mail was asked for has retired it. The request begins again, and now finds that session. */
  private async finishFromOtherTab(visit: Visit, { link, attempt }: Waiting): Promise<boolean> {
    if (link.expired) return false;
    const session = await visit.session();
    if (session?.email !== link.email || session.ageS >= link.ageS) return false;
    // The session is newer than the request, which is all that prompt=login asks.
    visit.redirect(restartUrl(visit.application, { ...attempt.request, prompt: undefined }));
    return true;
  }

  /** The cookie comes first: if the grant fails, the link is spent, but the next try needs none. */
  private async finish(visit: Visit, { attempt }: Waiting, session: NewSession): Promise<void> {
    visit.keepSession(session);
    visit.redirect(await this.authorizations.grant(visit.application, attempt.request, session));
  }

  private show(visit: Visit, { link, attempt }: Waiting, problem?: Problem): void {
    if (link.expired && hasExpired(attempt)) {
      return visit.showExpired(attempt);
    }
    const action = `${visit.application.issuer}/sign-in/${link.id}`;
    visit.show({
      state: 'code',
      email: link.email,
      action,
      again: `${action}?again`,
      restart: anotherAddressUrl(visit, attempt),
      sentAgain: link.again && !link.expired,
      suggestion: suggestAddress(link.email),
      problem: problem ?? (link.expired ? { kind: 'link-expired' } : undefined),
    });
  }
}

/** Signed in as someone else, the browser would otherwise not be asked. */
function anotherAddressUrl({ application }: Visit, { request }: OwnAttempt): string {
  return restartUrl(application, { ...request, prompt: 'login' });
}

function proofOf(visit: Visit, { attempt }: Waiting): Proof {
  return { code_verifier: attempt.verifier, ...visit.device };
}
