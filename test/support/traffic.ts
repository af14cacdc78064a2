import { onCleanUp } from './clean-up.js';
import { eventually } from './eventually.js';
import type { Answer } from './http.js';
import { newAddress, type TestApp } from './test-app.js';

const PAUSE_MS = 200;

export interface Send {
  email: string;
  url: string;
  ms: number;
  /** Undefined if the connection failed. */
  answer?: Answer;
}

/** Sends five times a second, to each API process in turn, without waiting for answers. */
export class Traffic {
  readonly sends: Send[] = [];
  private readonly started: Promise<Send>[] = [];
  private readonly timer = setInterval(() => this.started.push(this.send()), PAUSE_MS);

  /** `apis` may be changed, as a load balancer's list would be. */
  constructor(
    private readonly app: TestApp,
    public apis: { url: string }[],
  ) {
    onCleanUp(() => clearInterval(this.timer));
  }

  /** The next sends to start, once they have ended. */
  async next(count: number): Promise<Send[]> {
    const from = this.started.length;
    await eventually(() => this.started.length >= from + count, 60_000);
    return Promise.all(this.started.slice(from, from + count));
  }

  during(seconds: number): Promise<Send[]> {
    return this.next((seconds * 1000) / PAUSE_MS);
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.started);
  }

  private async send(): Promise<Send> {
    const { url } = this.apis[this.started.length % this.apis.length];
    const [email, start] = [newAddress(), performance.now()];
    const answer = await this.app
      .on({ url })
      .send(email)
      .catch((error) => {
        if (!/^(fetch failed|terminated)$/.test(error.message)) throw error;
        return undefined;
      });
    const send = { email, url, answer, ms: performance.now() - start };
    this.sends.push(send);
    return send;
  }
}

/** Each outcome that occurs, in order of status. */
export function outcomes(sends: Send[]): (number | string)[] {
  return [...new Set(sends.map(({ answer }) => answer?.status ?? 'no answer'))].sort();
}
