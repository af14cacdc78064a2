import { type ChildProcess, execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { onCleanUp } from './clean-up.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const LATCHKEY = `${ROOT}dist/apps/cli/src/main.js`;

/** The latest release's command. `npm run test:faults` builds it beforehand. */
export function releasedLatchkey(): string {
  const folder = execFileSync(process.execPath, [`${ROOT}scripts/released-build.mjs`], { encoding: 'utf8' });
  return `${folder.trim()}/dist/apps/cli/src/main.js`;
}

export type Settings = Record<string, string | undefined>;

/** A child process whose output is kept. It is killed after the test file if it is still there. */
export class Child {
  stdout = '';
  stderr = '';
  /** Its exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;
  readonly process: ChildProcess;

  constructor(command: string, args: string[], options: SpawnOptions = {}) {
    this.process = spawn(command, args, options);
    this.process.stdout?.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.process.stderr?.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.exited = new Promise((resolve) => this.process.on('close', (code, signal) => resolve(code ?? signal)));
    onCleanUp(() => this.stop('SIGKILL'));
  }

  get output(): string {
    return this.stdout + this.stderr;
  }

  /** Fails at once, with the output, if the process ends first. */
  waitFor(pattern: RegExp): Promise<RegExpExecArray> {
    return new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(this.output);
        if (!match) return;
        for (const stream of [this.process.stdout, this.process.stderr]) stream?.off('data', look);
        resolve(match);
      };
      for (const stream of [this.process.stdout, this.process.stderr]) stream?.on('data', look);
      look();
      this.exited.then((end) => reject(new Error(`Ended with ${end} before printing ${pattern}:\n${this.output}`)));
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | string> {
    this.process.kill(signal);
    return this.exited;
  }
}

/** None of the caller's own settings leak in. The zone is far from the database's, to expose a shifted time. */
export function spawnLatchkey(args: string[], settings: Settings, options: SpawnOptions = {}, build = LATCHKEY): Child {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, TZ: 'Asia/Shanghai', ...settings };
  return new Child(process.execPath, [build, ...args], { env, ...options });
}

/** Runs a command to its end. `json` is its standard output, parsed. */
export async function latchkey(args: string[], settings: Settings = {}, input = '', build = LATCHKEY) {
  const child = spawnLatchkey(args, settings, {}, build);
  child.process.stdin.on('error', () => undefined).end(input);
  const code = await child.exited;
  const { stdout, stderr } = child;
  return {
    code,
    stdout,
    stderr,
    get json() {
      if (stdout === '') throw new Error(`Printed nothing, and ended with ${code}: ${stderr}`);
      return JSON.parse(stdout);
    },
  };
}

export type Service = Child & { url: string; opsUrl: string; settings: Settings };

/** Resolves once it is ready. To restart one on the same ports, pass its `settings` again. */
export async function startService(
  command: 'api' | 'worker' | 'serve',
  given: Settings,
  build = LATCHKEY,
): Promise<Service> {
  for (let attempt = 1; ; attempt++) {
    const settings = {
      HOST: '127.0.0.1',
      PORT: String(await freePort()),
      OPS_PORT: String(await freePort()),
      ...given,
    };
    const child = spawnLatchkey([command], settings, {}, build);
    try {
      await child.waitFor(/"msg":"Ready"/);
      const [url, opsUrl] = [settings.PORT, settings.OPS_PORT].map((port) => `http://127.0.0.1:${port}`);
      return Object.assign(child, { url, opsUrl, settings });
    } catch (error) {
      // Another test may have taken a port in the meantime.
      if (attempt === 3 || !child.stderr.includes('is in use')) throw error;
    }
  }
}
