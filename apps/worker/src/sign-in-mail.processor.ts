import { Processor } from '@nestjs/bullmq';
import { type Application, ApplicationCache } from '@latchkey/applications';
import {
  type ClaimedMail,
  EXPIRED_UNSENT,
  LEASE_S,
  linkCode,
  linkUrl,
  MailOutbox,
  type MailRecord,
  reasonToWithhold,
  retryLater,
} from '@latchkey/magic-links';
import { Mailer } from '@latchkey/mail';
import { Config, type JobPayloads, log, metrics } from '@latchkey/platform';
import { QueueProcessor, WORKER_OPTIONS } from './queue-processor.js';
import { WorkerConfig } from './worker-config.js';

/** Enough to keep every connection busy, and few enough that another application's mail does not wait long behind them. */
const CLAIMED_PER_CONNECTION = 8;

@Processor('mail', WORKER_OPTIONS)
export class SignInMailProcessor extends QueueProcessor<JobPayloads['mail']> {
  constructor(
    private readonly config: Config,
    private readonly workerConfig: WorkerConfig,
    private readonly outbox: MailOutbox,
    private readonly applications: ApplicationCache,
    private readonly mailer: Mailer,
  ) {
    super();
  }

  override onApplicationBootstrap(): Promise<void> {
    this.sizeFor(1);
    return super.onApplicationBootstrap();
  }

  protected async handle(job: JobPayloads['mail']): Promise<void> {
    this.sizeFor(job.ids.length);
    const unsettled = new Set(await this.outbox.claim(job));
    const claimedAt = Date.now();
    // A slow relay must not look like a lost worker, or the mail would go out twice.
    const renewal = setInterval(
      () => {
        for (const mail of unsettled) this.record(mail, { delivery: 'queued', againInS: LEASE_S });
      },
      (LEASE_S / 4) * 1000,
    );
    const settle = async (mail: ClaimedMail): Promise<void> => {
      const record = await this.deliver(mail, claimedAt - mail.ageMs).finally(() => unsettled.delete(mail));
      this.record(mail, record);
      report(mail, record);
    };
    await Promise.all([...unsettled].map((mail) => this.track(settle(mail))));
    clearInterval(renewal);
  }

  /** `askedAt` is the time of the send, on this process's clock. */
  private async deliver(mail: ClaimedMail, askedAt: number): Promise<MailRecord> {
    const application = await this.applications.byId(mail.applicationId);
    if (!application) return { delivery: 'suppressed', tried: false };
    return reasonToWithhold(mail, application) ?? this.send(mail, application, askedAt);
  }

  private async send(mail: ClaimedMail, application: Application, askedAt: number): Promise<MailRecord> {
    const outcome = await this.mailer.sendSignIn({
      id: mail.id,
      to: mail.email ?? '',
      link: linkUrl(this.config, application, mail),
      code: mail.hasCode ? linkCode(application, mail.seed) : null,
      lifetimeMinutes: Math.round(mail.lifetimeMs / 60_000),
      locale: mail.locale,
      notAfter: askedAt + mail.lifetimeMs,
      application,
    });
    switch (outcome.result) {
      case 'sent':
        metrics.mailDelay.observe((Date.now() - askedAt) / 1000);
        return { delivery: 'sent', tried: true };
      case 'retry':
        return retryLater(mail, outcome.cause);
      case 'failed':
        return { delivery: 'failed', tried: true, error: outcome.cause };
      case 'expired':
        return EXPIRED_UNSENT;
    }
  }

  /** The job does not wait for this, so that many outcomes can share a commit. */
  private record(mail: ClaimedMail, record: MailRecord): void {
    void this.track(this.outbox.record(mail, record));
  }

  /** Jobs hold one mail when it is quiet and many under load. This keeps the number of mails in hand about the same. */
  private sizeFor(mailsPerJob: number): void {
    const { poolSize } = this.workerConfig.mail;
    this.worker.concurrency = Math.min(2 * poolSize, Math.ceil((CLAIMED_PER_CONNECTION * poolSize) / mailsPerJob) + 1);
  }
}

function report(mail: ClaimedMail, { delivery, error }: MailRecord): void {
  const outcome = delivery === 'queued' ? 'retry' : delivery;
  metrics.mailDeliveries.inc({ outcome });
  const fields = { link_request_id: mail.id, application_id: mail.applicationId, attempt: mail.attempts, outcome };
  // The relay's answer often quotes the recipient, and a log outlives a user's erasure.
  if (error) log.warn({ ...fields, cause: error.replace(/[^\s<>]+@[^\s<>]+/g, '…') }, 'A mail was not sent');
  else if (outcome === 'sent') log.debug(fields, 'A mail was sent');
  else log.info(fields, 'A mail was withheld: its link is retired, or its address may not sign in');
}
