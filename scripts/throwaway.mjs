// A folder and a Latchkey process that last as long as a script needs them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../dist/apps/cli/src/dev/free-port.js';

const LATCHKEY = fileURLToPath(new URL('../dist/apps/cli/src/main.js', import.meta.url));
const READY = /"msg":"Ready"|^LATCHKEY_SECRET=/m;

export async function withTempDir(work) {
  const dir = mkdtempSync(join(tmpdir(), 'latchkey-script-'));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Runs the built command with these settings and none of the shell's, and gives `work` its address and process. */
export async function withLatchkey(command, settings, work) {
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, HOST: '127.0.0.1', PORT: String(await freePort()), ...settings };
  const child = spawn(process.execPath, [LATCHKEY, command], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  try {
    await new Promise((resolve, reject) => {
      let output = '';
      child.stdout.on('data', (text) => READY.test((output += text)) && resolve());
      closed.then(() => reject(new Error(`latchkey ${command} ended before it was ready`)), reject);
    });
    return await work(`http://127.0.0.1:${env.PORT}`, child);
  } finally {
    child.kill();
    await closed;
  }
}
