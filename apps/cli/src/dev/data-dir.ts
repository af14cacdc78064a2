import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';

export const IS_ROOT = process.getuid?.() === 0;

/** Where `latchkey dev` keeps its database and secrets: DATA_DIR, or a folder for this user and working directory. */
export function dataDir(env: NodeJS.ProcessEnv): string {
  if (env.DATA_DIR) return resolve(env.DATA_DIR);
  const project = realpathSync(process.cwd());
  const name = basename(project).replace(/[^\w-]/g, '_');
  const digest = createHash('sha256').update(project).digest('hex');
  return join(userDir(env), `${name.slice(0, 40)}-${digest.slice(0, 10)}`);
}

/** Root's is not in its home, which PostgreSQL's user cannot enter, nor in /tmp, where anyone could claim it first. */
export function userDir(env: NodeJS.ProcessEnv): string {
  if (IS_ROOT) return '/var/lib/latchkey-dev';
  return join(env.XDG_DATA_HOME || env.LOCALAPPDATA || join(homedir(), '.local', 'share'), 'latchkey-dev');
}

/** Creates the folder if need be, and answers its real path. */
export function prepareDir(dir: string): string {
  try {
    createDir(resolve(dir));
    // An empty folder was made for us (`mktemp -d`, say). One with other things in it is not ours to open up.
    if (IS_ROOT && readdirSync(dir).length === 0) chmodSync(dir, statSync(dir).mode | 0o011);
    return realpathSync(dir);
  } catch (error) {
    throw unusableDir(dir, error);
  }
}

export function unusableDir(dir: string, cause: unknown): Error {
  const { code } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot write to ${dir} (${code}): set DATA_DIR to a folder that this user can write to`, { cause });
}

function createDir(dir: string): void {
  if (existsSync(dir)) return;
  createDir(dirname(dir));
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  // PostgreSQL's user has to pass through root's folders, whatever the umask, but need not list them.
  if (IS_ROOT) chmodSync(dir, 0o711);
}
