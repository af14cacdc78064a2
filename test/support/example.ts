import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { Child, ROOT, type Settings } from './processes.js';
import { tempDir } from './temp-dir.js';

export function copyExample(): string {
  const dir = tempDir();
  cpSync(`${ROOT}examples/express`, dir, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  return dir;
}

/** A copy whose dependencies are links into the checkout, which spares an install. */
function linkedExample(): string {
  const dir = copyExample();
  mkdirSync(join(dir, 'node_modules'));
  symlinkSync(`${ROOT}node_modules/express`, join(dir, 'node_modules/express'), 'junction');
  symlinkSync(`${ROOT}libs/client`, join(dir, 'node_modules/latchkey-client'), 'junction');
  return dir;
}

export async function startExample(settings: Settings, cwd = linkedExample()) {
  const env = { ...settings, PORT: String(await freePort()) };
  const child = new Child(process.execPath, ['server.js'], { cwd, env });
  await child.waitFor(/^Open /m);
  return Object.assign(child, { url: `http://127.0.0.1:${env.PORT}` });
}
