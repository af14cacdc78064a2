import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { prepareDir, unusableDir } from './data-dir.js';
import { liveProcess } from './live-process.js';
import { readFileIfPresent, writePrivateFile } from './private-file.js';

const SECRETS_FILE = 'secrets.json';
const RUNNING_FILE = 'running.json';
const CLAIM = /^dev-[\da-f-]+\.lock$/;
const LOCK_ATTEMPTS = 4;

export interface DevSecrets {
  masterKey: string;
  adminToken: string;
  application?: { id: string; publicKey: string; secretKey: string };
  client?: { id: string; secret: string };
}

/** The process that wrote a file, which counts for only as long as that process lives. */
interface Author {
  pid: number;
  started?: string;
}

/**
 * Answers the function that unlocks. Each contender writes a claim of its own and then looks for others: unlike
 * replacing one stale lock file, that cannot let two in. Two that meet both step back and try again.
 */
export async function lockDataDir(dir: string): Promise<() => void> {
  const claim = join(prepareDir(dir), `dev-${randomUUID()}.lock`);
  for (let attempt = 1; ; attempt++) {
    writeState(dir, claim, thisProcess());
    const rival = findRival(dir, claim);
    if (!rival) break;
    rmSync(claim);
    if (attempt === LOCK_ATTEMPTS) {
      throw new Error(`latchkey dev is already running on ${dir} (process ${rival.pid}): stop it, or set DATA_DIR`);
    }
    await sleep(randomInt(20, 120));
  }
  return () => {
    rmSync(join(dir, RUNNING_FILE), { force: true });
    rmSync(claim, { force: true });
  };
}

export function loadDevSecrets(dir: string): DevSecrets {
  const saved = readState<DevSecrets>(join(dir, SECRETS_FILE));
  if (saved) return saved;
  const secrets = { masterKey: randomBytes(32).toString('hex'), adminToken: randomBytes(32).toString('hex') };
  saveDevSecrets(dir, secrets);
  return secrets;
}

export function saveDevSecrets(dir: string, secrets: DevSecrets): void {
  writeState(dir, join(prepareDir(dir), SECRETS_FILE), secrets);
}

/** Lets other commands use this process's settings for as long as it runs. */
export function publishRunningDev(dir: string, env: NodeJS.ProcessEnv): void {
  writeState(dir, join(dir, RUNNING_FILE), { ...thisProcess(), env });
}

export function readRunningDev(dir: string): NodeJS.ProcessEnv | undefined {
  const running = readState<Author & { env: NodeJS.ProcessEnv }>(join(dir, RUNNING_FILE));
  return running && isAlive(running) ? running.env : undefined;
}

/** Clears the claims of dead processes on the way. */
function findRival(dir: string, ownClaim: string): Author | undefined {
  for (const name of readdirSync(dir)) {
    if (!CLAIM.test(name) || ownClaim.endsWith(name)) continue;
    const author = readState<Author>(join(dir, name));
    if (!author) continue;
    if (isAlive(author)) return author;
    rmSync(join(dir, name), { force: true });
  }
  return undefined;
}

function thisProcess(): Author {
  return { pid: process.pid, started: liveProcess(process.pid)?.started };
}

function isAlive({ pid, started }: Author): boolean {
  const live = liveProcess(pid);
  return live !== undefined && live.started === started;
}

function writeState(dir: string, file: string, state: object): void {
  try {
    writePrivateFile(file, `${JSON.stringify(state, null, 2)}\n`);
  } catch (error) {
    throw unusableDir(dir, error);
  }
}

function readState<State>(file: string): State | undefined {
  const text = readFileIfPresent(file);
  try {
    return text === undefined ? undefined : (JSON.parse(text) as State);
  } catch {
    // Not the parser's message: that would quote the secrets.
    throw new Error(`${file} is damaged: restore it, or delete its folder to start afresh`);
  }
}
