import { Socket } from 'node:net';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import type { Envelope, Message } from '../../message.js';
import { dataBlock } from './data-block.js';
import {
  openingFailure,
  type OpeningStep,
  RelayFailure,
  sendingFailure,
  type SmtpError,
  timeout,
} from './relay-failure.js';
import type { RelayOptions } from './smtp-url.js';

/** A relay's answer to an envelope that it did not take. */
export interface EnvelopeRefusal {
  step: 'sender' | 'recipient';
  response: string;
}

type Done = (error?: SmtpError | null) => void;

/**
 * Not in nodemailer's types. Its `send` is no use for an envelope alone, since it pipelines DATA behind it, and its
 * streams for the message take a sixth of a worker's CPU.
 */
interface SmtpCommands {
  _createSendStream(done: Done): { write(): void; end(): void };
  _actionSMTPStream(response: string, done: Done): void;
  _responseActions: ((response: string) => void)[];
  _sendCommand(line: string): void;
}

const CLOSE_TIMEOUT_MS = 1000;
/** For nodemailer's own timeouts, since each exchange has a deadline of ours. */
const NEVER_MS = 3_600_000;
const EXPIRED = { result: 'deferred', cause: 'The link expired before the relay could take the mail' } as const;

/** One SMTP conversation, one mail at a time. Opening and sending fail only with a RelayFailure. */
export class RelayConnection {
  // Our own socket resolves the host as the system does (/etc/hosts first), which nodemailer's would not.
  private readonly socket = new Socket();
  private readonly smtp: SMTPConnection;
  private readonly commands: SmtpCommands;
  private takesUtf8 = false;
  private interrupt: Done | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly relay: RelayOptions,
    onEnd?: () => void,
  ) {
    this.smtp = new SMTPConnection({
      connection: this.socket,
      host: relay.host,
      port: relay.port,
      name: relay.name,
      secure: relay.tls === 'from-start',
      requireTLS: relay.tls === 'starttls',
      ignoreTLS: relay.tls === 'off',
      tls: { ca: relay.ca, rejectUnauthorized: true },
      servername: relay.servername,
      connectionTimeout: NEVER_MS,
      greetingTimeout: NEVER_MS,
      socketTimeout: NEVER_MS,
      socketCloseTimeout: CLOSE_TIMEOUT_MS,
    });
    this.commands = this.smtp as unknown as SmtpCommands;
    this.smtp.on('error', (error: SmtpError) => this.interrupt?.(error));
    this.smtp.once('end', () => {
      // nodemailer ends first and then calls back with the better cause, if it calls back at all.
      queueMicrotask(() => this.interrupt?.(new Error('Connection closed')));
      onEnd?.();
    });
  }

  get ended(): boolean {
    return this.smtp.destroyed;
  }

  async open(login?: { logIn(connection: RelayConnection): Promise<void> }): Promise<void> {
    const { host, port } = this.relay;
    try {
      await this.opening('connect', (done) => this.socket.on('error', done).setNoDelay().connect(port, host, done));
      await this.opening('greeting', (done) => this.smtp.connect(done));
      this.takesUtf8 = /^250[ -]SMTPUTF8\b/im.test(this.smtp.lastServerResponse || '');
      await login?.logIn(this);
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  logInWithPassword({ user, pass }: { user: string; pass: string }): Promise<void> {
    return this.opening('login', (done) => this.smtp.login({ user, pass }, done));
  }

  /** Not nodemailer's, which logs in a second time by itself. */
  logInWithToken(xoauth2: string): Promise<void> {
    return this.opening('login', (done) => {
      const finish = (response: string): void =>
        done(response.startsWith('2') ? null : Object.assign(new Error('Refused'), { response }));
      // Google refuses with a challenge, and gives its reason only after an empty line.
      this.command(`AUTH XOAUTH2 ${xoauth2}`, (response) =>
        response.startsWith('334') ? this.command('', finish) : finish(response),
      );
    });
  }

  /** Answers what the relay said to the final dot. */
  async send(message: Message): Promise<string> {
    const { to, notAfter } = message;
    const from = message.from.address;
    if (Date.now() > notAfter) throw new RelayFailure('refused', EXPIRED);
    if (!this.takesUtf8 && /\P{ASCII}/u.test(to)) {
      const cause = 'The address is not ASCII, and the relay does not offer SMTPUTF8';
      throw new RelayFailure('refused', { result: 'rejected', cause, onlyHere: true });
    }

    let handedOver = false;
    // Only once the relay has asked for the message, which a slow one may do after the link has expired.
    const handOver = (done: Done): void => {
      if (Date.now() > notAfter) return this.interrupt?.(new RelayFailure('broken', EXPIRED));
      handedOver = true;
      this.allow(this.relay.timeouts.finalDot);
      try {
        this.command(dataBlock(message.mime()), (response) => this.commands._actionSMTPStream(response, done));
      } catch (error) {
        // This runs in the socket's handler, where it would end the process.
        done(error as SmtpError);
      }
    };
    this.commands._createSendStream = (done) => ({ write: () => handOver(done), end: () => undefined });
    try {
      await this.exchange((done) => this.smtp.send({ from, to: [to] }, 'replaced by handOver', done));
      return this.answer;
    } catch (error) {
      throw sendingFailure(error as SmtpError, { from, to }, handedOver);
    }
  }

  /** Names a sender and a recipient, and then takes them back. Answers the relay's refusal, if there was one. */
  async offerEnvelope({ from, to }: Envelope): Promise<EnvelopeRefusal | undefined> {
    const utf8 = this.takesUtf8 && /\P{ASCII}/u.test(from + to) ? ' SMTPUTF8' : '';
    const steps = [
      ['sender', `MAIL FROM:<${from}>${utf8}`],
      ['recipient', `RCPT TO:<${to}>`],
    ] as const;
    try {
      for (const [step, line] of steps) {
        await this.exchange((done) => this.command(line, () => done()));
        if (!this.answer.startsWith('2')) return { step, response: this.answer };
      }
      await this.reset();
      return undefined;
    } catch (error) {
      throw sendingFailure(error as SmtpError, { from, to }, false);
    }
  }

  /** Clears a refused mail, so that the next can follow. If the relay will not, the connection ends. */
  async reset(): Promise<void> {
    await this.exchange((done) => this.smtp.reset(done)).catch(() => this.destroy());
  }

  quit(): void {
    this.smtp.quit();
    this.smtp.close();
  }

  destroy(): void {
    this.smtp.close();
    this.socket.destroy();
  }

  private get answer(): string {
    return this.smtp.lastServerResponse || '';
  }

  private command(line: string, onAnswer: (response: string) => void): void {
    if (this.ended) return this.interrupt?.(new Error('Connection closed'));
    this.commands._responseActions.push(onAnswer);
    this.commands._sendCommand(line);
  }

  private opening(step: OpeningStep, start: (done: Done) => void): Promise<void> {
    const { timeouts } = this.relay;
    return this.exchange(start, step === 'login' ? timeouts.answer : timeouts[step]).catch((error: SmtpError) => {
      throw openingFailure(error, step, this.relay);
    });
  }

  /** Settles when the step does, when its time is up, or when the connection fails beneath it. */
  private exchange(start: (done: Done) => void, ms = this.relay.timeouts.answer): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      this.interrupt = (error): void => (error ? reject(error) : resolve());
      this.allow(ms);
      start(this.interrupt);
    }).finally(() => clearTimeout(this.deadline));
  }

  private allow(ms: number): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.interrupt?.(timeout(ms)), ms);
  }
}
