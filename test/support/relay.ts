import { EventEmitter, once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { TLSSocket } from 'node:tls';
import { domainToASCII } from 'node:url';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer, type SMTPServerOptions, type SMTPServerSession } from 'smtp-server';
import { type Certificate, selfSignedCertificate } from './certificates.js';

/** `data` is the answer to the whole message. */
export type RelayStep = 'connect' | 'mail' | 'rcpt' | 'data';

export interface RelayedMail {
  /** The envelope's recipient, with its domain in punycode. */
  to: string;
  raw: string;
  text: string;
  html: string;
  subject: string;
  messageId: string;
  parsed: ParsedMail;
}

/** Each of these is also a property of the relay, and may be changed while it runs. */
export interface RelayOptions {
  /** Answers a step with this code: always, or only so many times; for everyone, or for one recipient. */
  refuse?: { at: RelayStep; code: number; message?: string; times?: number; to?: string };
  /** Answers a refusal such as `550 Too many requests`, or nothing to let the step pass. */
  judge?: (step: RelayStep, envelope: { from?: string; to?: string }) => string | false | undefined;
  /** Never answers this step. */
  silentAt?: RelayStep;
  /** Hangs up instead of answering this step. */
  dropAt?: RelayStep;
  /** Awaited before each answer, to hold one back until the test is ready. */
  before?: (step: RelayStep) => Promise<void> | void;
  /** How long it takes to accept a message. */
  delayMs?: number;
  /** Demands a login, as the user `latchkey`. */
  password?: string;
  /** Demands XOAUTH2 as `latchkey@example.com` with one of these tokens, and refuses others as Google does. */
  accessTokens?: string[];
  /** Offered unless false. */
  smtpUtf8?: boolean;
  /** Further connections get a 421. */
  maxConnections?: number;
  /** None unless set. A change takes a `stop` and a `start`. */
  tls?: 'starttls' | 'smtps';
  /** Made at the start if `tls` needs one. */
  certificate?: Certificate;
}

export type Relay = ScriptedRelay & RelayOptions;

export async function startRelay(options: RelayOptions = {}): Promise<Relay> {
  const relay = new ScriptedRelay(options);
  await relay.start();
  return relay;
}

/** A real SMTP server on loopback that misbehaves on request. */
class ScriptedRelay {
  port = 0;
  /** The mails it accepted. */
  readonly mails: RelayedMail[] = [];
  /** Every whole message it was handed, accepted or not. */
  readonly received: RelayedMail[] = [];
  /** Every step it was asked to answer, in order. */
  readonly steps: { step: RelayStep; to?: string; ehlo: string; secure: boolean }[] = [];
  /** What `judge` has answered. */
  readonly refusals: string[] = [];
  refusedLogins = 0;
  private readonly script: RelayOptions;
  private readonly sockets = new Set<Socket>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private listener: Server | undefined;

  constructor(options: RelayOptions) {
    this.script = Object.assign(this, options);
  }

  /** For MAIL_URL, with the password as it is now. */
  get url(): string {
    const { tls, password } = this.script;
    const login = password === undefined ? '' : `latchkey:${encodeURIComponent(password)}@`;
    return `${tls === 'smtps' ? 'smtps' : 'smtp'}://${login}127.0.0.1:${this.port}`;
  }

  get openConnections(): number {
    return this.sockets.size;
  }

  /** How often a step was reached, for everyone or for one recipient. */
  count(step: RelayStep, to?: string): number {
    return this.steps.filter((seen) => seen.step === step && (to === undefined || seen.to === to)).length;
  }

  mailsTo(to: string): RelayedMail[] {
    return this.mails.filter((mail) => mail.to === to);
  }

  /** The n-th accepted mail to that address. */
  waitForMail(to: string, n = 1, timeoutMs?: number): Promise<RelayedMail> {
    return this.waitFor(() => this.mailsTo(to)[n - 1], `mail ${n} to ${to}`, timeoutMs);
  }

  /** Looks again after every step, mail and closed connection. */
  async waitFor<T>(find: () => T | false | undefined, what = 'the relay', timeoutMs = 45_000): Promise<T> {
    const signal = AbortSignal.timeout(timeoutMs);
    for (let found = find(); ; found = find()) {
      if (found !== undefined && found !== false) return found;
      if (signal.aborted) throw new Error(`Gave up waiting for ${what}`);
      await once(this.changes, 'change', { signal }).catch(() => undefined);
    }
  }

  /** Holds back every answer to this step, until the returned function is called. */
  holdAt(step: RelayStep): () => void {
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    this.script.before = (reached) => (reached === step ? released : undefined);
    return release;
  }

  dropConnections(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  /** After `stop`, listens on the same port again. */
  async start(): Promise<void> {
    if (this.listener) return;
    if (this.script.tls) this.script.certificate ??= await selfSignedCertificate();
    this.listener = createServer({ noDelay: true }, (socket) => this.accept(socket));
    await once(this.listener.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.listener.address() as AddressInfo).port;
  }

  async stop(): Promise<void> {
    const { listener } = this;
    if (!listener) return;
    this.listener = undefined;
    this.dropConnections();
    await once(listener.close(), 'close');
  }

  /** Each connection has a server of its own, which is how it comes to follow the script as it stands. */
  private accept(socket: Socket): void {
    socket.on('error', () => undefined);
    if (this.sockets.size >= (this.script.maxConnections ?? Infinity)) {
      socket.resume().end('421 Too many connections\r\n');
      return;
    }
    this.sockets.add(socket);
    socket.once('close', () => {
      this.sockets.delete(socket);
      this.changes.emit('change');
    });
    const { server } = new SMTPServer(this.serverOptions(socket)).on('error', () => undefined);
    if (this.script.tls !== 'smtps') return void server.emit('connection', socket);
    // Not left to smtp-server, which crashes Node 20 with a segfault when a socket closes during its handshake.
    const secured = new TLSSocket(socket, { isServer: true, ...this.script.certificate });
    secured.on('error', () => socket.destroy()).once('secure', () => server.emit('connection', secured));
  }

  private serverOptions(socket: Socket): SMTPServerOptions {
    const { tls, certificate, password, accessTokens, smtpUtf8 } = this.script;
    return {
      ...certificate,
      secure: tls === 'smtps',
      secured: tls === 'smtps',
      disabledCommands: tls === 'starttls' ? [] : ['STARTTLS'],
      hideSMTPUTF8: smtpUtf8 === false,
      authOptional: password === undefined && !accessTokens,
      authMethods: accessTokens ? ['XOAUTH2'] : ['PLAIN', 'LOGIN'],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      onAuth: ({ method, username, password: given, accessToken }, _session, done) => {
        const known =
          method === 'XOAUTH2'
            ? username === 'latchkey@example.com' && this.script.accessTokens.includes(accessToken)
            : username === 'latchkey' && given === this.script.password;
        if (known) return done(null, { user: username });
        this.refusedLogins++;
        this.changes.emit('change');
        if (method !== 'XOAUTH2') return done(refusal(535, '5.7.8 Authentication failed'));
        done(null, { data: { status: '401', schemes: 'bearer', scope: 'https://mail.google.com/' } });
      },
      onConnect: (session, done) => void this.answer('connect', socket, session).then(() => done(), done),
      onMailFrom: ({ address }, session, done) =>
        void this.answer('mail', socket, session, undefined, address).then(() => done(), done),
      onRcptTo: ({ address }, session, done) =>
        void this.answer('rcpt', socket, session, inPunycode(address)).then(() => done(), done),
      onData: (stream, session, done) =>
        void buffer(stream)
          .then((raw) => this.receive(raw, socket, session))
          .then(() => done(null, `2.0.0 Ok: queued as 4Q${this.mails.length.toString().padStart(8, '0')}`), done),
    };
  }

  private async receive(raw: Buffer, socket: Socket, session: SMTPServerSession): Promise<void> {
    const to = inPunycode(session.envelope.rcptTo[0]?.address ?? '');
    const parsed = await simpleParser(raw, { skipTextToHtml: true, skipImageLinks: true });
    const { text = '', html, subject = '', messageId = '' } = parsed;
    const mail = { to, raw: raw.toString(), text, html: html || '', subject, messageId, parsed };
    this.received.push(mail);
    if (this.script.delayMs) await delay(this.script.delayMs);
    await this.answer('data', socket, session, to);
    this.mails.push(mail);
    this.changes.emit('change');
  }

  private async answer(
    step: RelayStep,
    socket: Socket,
    session: SMTPServerSession,
    to?: string,
    from = session.envelope?.mailFrom?.address,
  ): Promise<void> {
    const { refuse, silentAt, dropAt, before } = this.script;
    this.steps.push({ step, to, ehlo: session.hostNameAppearsAs, secure: session.secure });
    this.changes.emit('change');
    await before?.(step);
    if (dropAt === step) socket.destroy();
    if (dropAt === step || silentAt === step) await new Promise(() => undefined);
    const verdict = this.script.judge?.(step, { from, to });
    if (verdict) {
      this.refusals.push(verdict);
      throw refusal(Number(verdict.slice(0, 3)), verdict.slice(4));
    }
    if (refuse?.at !== step || refuse.times === 0 || (refuse.to !== undefined && refuse.to !== to)) return;
    if (refuse.times !== undefined) refuse.times--;
    throw refusal(refuse.code, refuse.message ?? 'Refused by the test relay');
  }
}

function refusal(responseCode: number, message: string): Error {
  return Object.assign(new Error(message), { responseCode });
}

/** smtp-server reports domains in Unicode. */
function inPunycode(address: string): string {
  return address.replace(/[^@]+$/, (domain) => domainToASCII(domain));
}
