import { Injectable } from '@nestjs/common';
import { type Application, ApplicationCache, CONSOLE_ID, consoleApplication } from '@latchkey/applications';
import {
  type ClaimedMail,
  defer,
  linkCode,
  linkUrl,
  MailOutbox,
  type MailRecord,
  reasonToWithhold,
  retryLater,
  Totals,
  waitFor,
} from '@latchkey/magic-links';
import { type Mail, Mailer, withoutAddresses } from '@latchkey/mail';
import { Config, log, metrics } from '@latchkey/platform';
import { inDeliverySpan } from './delivery-spans.js';
import { Dispatcher } from './dispatcher.js';
import type { Room } from './shares.js';
import { WorkerConfig } from './worker-config.js';

const HALF_LIFE_MS = 150;

@Injectable()
export class MailDispatcher extends Dispatcher<ClaimedMail, MailRecord> {
  /** About as many mails as were done in the last fifth of a second. */
  private lately = { done: 0, at: 0 };

  constructor(
    private readonly config: Config,
    private readonly workerConfig: WorkerConfig,
    protected readonly outbox: MailOutbox,
    private readonly applications: ApplicationCache,
    private readonly mailer: Mailer,
    private readonly totals: Totals,
  ) {
    super('mail');
  }

  /** Enough to keep every connection busy, at the relay's pace. Any more would wait here, out of the other workers' reach and of turn. */
  protected room(inHand: number): Room {
    const { poolSize } = this.workerConfig.mail;
    const capacity = Math.min(2 * poolSize + Math.floor(this.doneLately()), 16 * poolSize);
    return { rows: Math.min(Math.max(capacity - inHand, 0), this.mailer.room), perLane: Infinity };
  }

  protected async deliver(mail: ClaimedMail, recorded: Promise<void>): Promise<MailRecord> {
    const attempt = inDeliverySpan(mail, () => this.attempt(mail, recorded));
    const record = await this.outbox.renewingLease(mail, attempt);
    // The pause that held it back is logged and measured, once for all its mails.
    if (record.delivery === 'queued' && record.tried === false) return record;
    this.lately = { done: this.doneLately() + 1, at: performance.now() };
    report(mail, record);
    if (record.delivery !== 'queued' && isCounted(mail)) this.totals.add(record.delivery);
    return record;
  }

  private doneLately(): number {
    return this.lately.done * 0.5 ** ((performance.now() - this.lately.at) / HALF_LIFE_MS);
  }

  private async attempt(mail: ClaimedMail, recorded: Promise<void>): Promise<MailRecord> {
    // The time of the send, on this process's clock.
    const askedAt = Date.now() - mail.ageMs;
    const application =
      mail.applicationId === CONSOLE_ID
        ? consoleApplication(this.config)
        : await this.applications.byId(mail.applicationId);
    if (!application) return { delivery: 'suppressed', tried: false, reason: 'link_retired' };
    const withheld = reasonToWithhold(mail, application);
    if (withheld) return withheld;

    const outcome = await this.mailer.send(this.toMail(mail, application, askedAt), recorded);
    switch (outcome.result) {
      case 'accepted':
        metrics.mailDelay.observe((Date.now() - askedAt) / 1000);
        if (isCounted(mail)) this.totals.addDelay(Date.now() - askedAt);
        return { delivery: 'sent', tried: true, relayId: outcome.id, error: outcome.cause };
      case 'deferred':
        return defer(mail, outcome.cause);
      case 'unavailable':
        return retryLater(mail, outcome.cause);
      case 'held':
        return waitFor(outcome.retryAfterMs, outcome.cause);
      case 'rejected':
        return { delivery: 'failed', tried: true, error: outcome.cause };
    }
  }

  private toMail(mail: ClaimedMail, application: Application, askedAt: number): Mail {
    return {
      id: mail.id,
      // The console's links are stored as invitations, and read as sign-ins.
      kind: application.id === CONSOLE_ID ? 'sign_in' : mail.kind,
      inviterName: mail.inviterName,
      to: mail.email ?? '',
      link: mail.kind === 'email_changed' ? null : linkUrl(this.config, application, mail),
      code: mail.hasCode ? linkCode(application, mail.seed) : null,
      needsLinkAndCode: mail.hosted,
      locale: mail.locale,
      notAfter: askedAt + mail.lifetimeMs,
      application,
    };
  }
}

/** The console's own sign-ins count in none of the figures that it shows. */
function isCounted(mail: ClaimedMail): boolean {
  return mail.applicationId !== CONSOLE_ID;
}

function report(mail: ClaimedMail, record: MailRecord): void {
  const { delivery, error = '' } = record;
  const outcome = delivery === 'queued' ? 'retry' : delivery;
  metrics.mailDeliveries.inc({ outcome });
  const fields = { link_request_id: mail.id, application_id: mail.applicationId, attempt: mail.attempts, outcome };
  if (delivery === 'sent') return log.debug(fields, 'A mail was sent');
  if (delivery === 'suppressed') return log.info({ ...fields, reason: record.reason }, 'A mail was withheld');
  // The relay's answer often quotes the recipient, and a log outlives a user's erasure.
  log.warn({ ...fields, cause: withoutAddresses(error, { recipient: mail.email ?? '' }) }, 'A mail was not sent');
}
