import { appendFileSync } from 'node:fs';
import { cleanUp } from './clean-up.js';
import { eventually } from './eventually.js';
import { logLines } from './observe.js';
import { type Service, startService } from './processes.js';
import { withRedis } from './redis.js';
import { type Stack, startStack } from './stack.js';
import { readMail, type TestApp } from './test-app.js';
import { type Send, Traffic } from './traffic.js';

/** From a part's return until every answered send has its mail. */
const RECOVERY_MS = 60_000;

/** Two API processes and two workers, and the promises that must hold after any fault. */
export class Deployment {
  /** Those that the test itself has ended. */
  private readonly ended: Service[] = [];

  private constructor(
    readonly stack: Stack,
    readonly app: TestApp,
  ) {}

  /** Takes the file's earlier deployment down first, unless parts have been started for this one. */
  static async start(options: Parameters<typeof startStack>[0]): Promise<Deployment> {
    if (!options.database) await cleanUp();
    const stack = await startStack({ apis: 2, workers: 2, ...options });
    return new Deployment(stack, await eventually(() => stack.createApp()));
  }

  get services(): Service[] {
    return [...this.stack.apis, ...this.stack.workers];
  }

  /** Resolves once sends are flowing. */
  async startTraffic(): Promise<Traffic> {
    const traffic = new Traffic(this.app, [...this.stack.apis]);
    await traffic.next(6);
    return traffic;
  }

  end(service: Service, signal: NodeJS.Signals): Promise<number | string> {
    this.ended.push(service);
    return service.stop(signal);
  }

  /** Starts a process in place of one that was ended, on the same ports. */
  async replace(service: Service): Promise<void> {
    const isApi = this.stack.apis.includes(service);
    const list = isApi ? this.stack.apis : this.stack.workers;
    list[list.indexOf(service)] = await startService(isApi ? 'api' : 'worker', service.settings);
  }

  /** Call it at the moment the broken part is back. */
  async expectNothingLost(traffic: Traffic): Promise<void> {
    const back = Date.now();
    const left = () => back + RECOVERY_MS - Date.now();
    await eventually(async () => (await traffic.next(4)).every(({ answer }) => answer?.status === 200), left());
    const servingMs = Date.now() - back;
    await traffic.stop();
    const answered = traffic.sends.filter(({ answer }) => answer?.status === 200);
    const unmailed = () => answered.filter(({ email }) => this.stack.relay.mailsTo(email).length === 0);
    await eventually(() => expect(unmailed().length).toBe(0), left());
    this.note({ answered: answered.length, servingMs, mailedMs: Date.now() - back, twice: this.repeats(answered) });

    for (let from = 0; from < answered.length; from += 10) {
      await Promise.all(answered.slice(from, from + 10).map(({ email }) => this.expectLinkWorksOnce(email)));
    }
    expect(traffic.sends.filter(({ answer }) => answer && ![200, 503].includes(answer.status))).toEqual([]);
    this.expectHealthy();
  }

  /** How many of these were mailed more than once. */
  repeats(sends: Pick<Send, 'email'>[]): number {
    return sends.filter(({ email }) => this.stack.relay.mailsTo(email).length > 1).length;
  }

  /** No process has died by itself, printed anything but JSON, or logged a fault of its own. */
  expectHealthy(): void {
    for (const service of new Set([...this.services, ...this.ended])) {
      expect(logLines(service).filter(({ level }) => level === 'error')).toEqual([]);
      if (this.ended.includes(service)) continue;
      expect([service.process.exitCode, service.process.signalCode]).toEqual([null, null]);
    }
  }

  /** Every row is settled, and no job is left in any state. */
  async expectAtRest(timeoutMs = 60_000): Promise<void> {
    const { database, redis } = this.stack;
    await eventually(async () => {
      expect(await database.query(`SELECT id FROM link_requests WHERE delivery = 'queued' LIMIT 5`)).toEqual([]);
      const jobs = redis
        ? await withRedis(redis, (client) => client.keys('bull:mail:mlr_*'))
        : await database.query('SELECT id, state FROM bullmq.job');
      expect(jobs.slice(0, 5)).toEqual([]);
    }, timeoutMs);
  }

  /** With FAULT_REPORT set to a file, keeps each test's figures and the warnings that an operator would have seen. */
  note(figures: object): void {
    if (!process.env.FAULT_REPORT) return;
    const warnings: Record<string, number> = {};
    for (const { level, msg, cause } of [...new Set([...this.services, ...this.ended])].flatMap(logLines)) {
      if (level !== 'info') warnings[`${msg}: ${cause}`] = (warnings[`${msg}: ${cause}`] ?? 0) + 1;
    }
    const entry = { test: expect.getState().currentTestName, ...figures, warningsSoFar: warnings };
    appendFileSync(process.env.FAULT_REPORT, `${JSON.stringify(entry)}\n`);
  }

  private async expectLinkWorksOnce(email: string): Promise<void> {
    const tokens = [...new Set(this.stack.relay.mailsTo(email).map((mail) => readMail(mail).token))];
    expect(tokens).toHaveLength(1);
    const answers = await Promise.all(this.stack.apis.map((api) => this.app.on(api).verify(tokens[0])));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);
  }
}

/** An answer that had waited for the broken part would take 2 s or more. The fastest quarter, as the machine may be busy. */
export function expectPrompt200s(sends: Send[]): void {
  expect(sends.filter(({ answer }) => answer?.status !== 200)).toEqual([]);
  expect(sends.map(({ ms }) => ms).sort((a, b) => a - b)[sends.length >> 2]).toBeLessThan(1000);
}
