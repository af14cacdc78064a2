// Builds the latest release from its commit, once, and prints the folder. Needs Git, tar and the npm registry.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** 0.1.0 */
const COMMIT = 'e4d67ea48a2b2811698b023b8f3f65a3b26508c4';

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'latchkey');
const folder = join(cache, COMMIT);

function build(dir) {
  const root = fileURLToPath(new URL('..', import.meta.url));
  execFileSync('git', ['archive', '--output', join(dir, 'source.tar'), COMMIT], { cwd: root });
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: dir });
  // Without what `npm run` adds, which would lead the inner npm back to this checkout.
  const isOuter = (name) => /^npm_(?!config_)|^npm_config_(local_)?prefix$/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuter(name)));
  // The release's own script installs from its own lockfile, and builds.
  execSync('node scripts/ensure.mjs', { cwd: dir, env, stdio: ['ignore', 2, 2] });
}

if (!existsSync(folder)) {
  mkdirSync(cache, { recursive: true });
  // Renamed only once it is whole, so that an interrupted build is never used.
  const dir = mkdtempSync(`${folder}-`);
  try {
    build(dir);
    renameSync(dir, folder);
  } catch (error) {
    // Another checkout may have finished the same build first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
console.log(folder);
