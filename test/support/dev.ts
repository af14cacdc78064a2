import { readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { liveProcess } from '../../apps/cli/src/dev/live-process.js';
import { onCleanUp } from './clean-up.js';
import { eventually } from './eventually.js';
import { Caller, ok } from './http.js';
import { Child, LATCHKEY, type Settings } from './processes.js';
import { tempDir } from './temp-dir.js';
import { newAddress, readMail } from './test-app.js';

export type Dev = Awaited<ReturnType<typeof startDev>>;

/** A DATA_DIR whose PostgreSQL is stopped after the test file, even if its `dev` was killed. */
export function devDataDir(): string {
  const dir = tempDir();
  onCleanUp(async () => {
    const pid = postgresOf(dir);
    if (pid) process.kill(pid, 'SIGQUIT');
    await eventually(() => !liveProcess(pid));
  });
  return dir;
}

/** The pid of the PostgreSQL that runs on this DATA_DIR, if one does. */
export function postgresOf(dir: string): number | undefined {
  if (!readdirSync(dir, { recursive: true }).includes(join('cluster', 'postmaster.pid'))) return undefined;
  const pid = parseInt(readFileSync(join(dir, 'cluster', 'postmaster.pid'), 'utf8'));
  return liveProcess(pid) ? pid : undefined;
}

/** Resolves once it is ready. `command` is what stands for `latchkey`. To restart one, pass its `settings` again. */
export async function startDev(given: Settings = {}, command = [process.execPath, LATCHKEY], cwd = tmpdir()) {
  const settings = { PORT: String(await freePort()), ...given, DATA_DIR: given.DATA_DIR ?? devDataDir() };
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...settings };
  const child = new Child(command[0], [...command.slice(1), 'dev'], { env, cwd });
  await child.waitFor(/^LATCHKEY_SECRET=.*\n/m);
  const printed = Object.fromEntries(
    [...child.stdout.matchAll(/^(LATCHKEY_\w+)=(.*)$/gm)].map((line) => line.slice(1)),
  );
  const { LATCHKEY_URL: url, LATCHKEY_KEY: key, LATCHKEY_SECRET: secret } = printed;
  const app = new Caller(url, { 'x-application-key': key, 'x-application-secret': secret });

  /** Waits for the first mail to an address. */
  const mailTo = (email: string) =>
    eventually(async () => readMail(ok(await app.get(`/dev/inbox/messages?to=${encodeURIComponent(email)}`))[0]));

  async function mailLink(email = newAddress()) {
    ok(await app.post('/v1/auth/magic-link/send', { email }));
    return { email, ...(await mailTo(email)) };
  }

  const verify = (token: string) => app.post('/v1/auth/magic-link/verify', { token });
  const signIn = async (email?: string) => ok(await verify((await mailLink(email)).token));

  return Object.assign(child, { settings, printed, url, app, mailTo, mailLink, verify, signIn });
}
