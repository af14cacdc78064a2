// Installs and builds, each only when it is out of date. It runs before anything is installed, so it imports no package.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_DIRS = ['apps', 'libs', 'prisma', 'scripts/bundle'];
const BUILD_SETTINGS = [
  'package.json',
  'package-lock.json',
  'nest-cli.json',
  'prisma.config.ts',
  'tsconfig.json',
  'tsconfig.build.json',
];
const NOT_SOURCE = /^(node_modules|dist|generated)$|\.spec\.tsx?$/;
const BUILD_STAMP = 'dist/.sources';
const BUILT = [BUILD_STAMP, 'libs/platform/src/database/generated', 'libs/client/dist'];

function npm(...args) {
  // Its output goes to standard error, since `npm pack` answers on standard output.
  const { status } = spawnSync(`npm ${args.join(' ')}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Asks npm's own record of node_modules, so an install made by hand counts too. */
function isInstalled() {
  const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {});
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(([path, wanted]) =>
    path in installed ? installed[path].version === wanted.version : path === '' || wanted.optional,
  );
}

function sourceFiles(dir) {
  return readdirSync(dir, { withFileTypes: true })
    .filter((entry) => !NOT_SOURCE.test(entry.name))
    .flatMap((entry) => (entry.isDirectory() ? sourceFiles(join(dir, entry.name)) : [join(dir, entry.name)]));
}

function fingerprint() {
  const hash = createHash('sha256');
  for (const file of [...BUILD_SETTINGS, ...SOURCE_DIRS.flatMap(sourceFiles).sort()]) {
    hash.update(`\0${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function install() {
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  // No dependency needs its install script, and our own `prepare` would come back here. The rest overrides what
  // NODE_ENV=production or an outer `npm pack --dry-run` would pass down.
  const what = '--ignore-scripts --include=dev --include=optional --no-dry-run';
  // A few packages ask for a newer Node than they need, and would fill a newcomer's screen with warnings.
  npm('ci', what, '--prefer-offline --no-audit --no-fund --loglevel=error');
}

function build() {
  const sources = fingerprint();
  if (BUILT.every((path) => existsSync(path)) && readFileSync(BUILD_STAMP, 'utf8') === sources) return;
  console.error('Building…');
  npm('run build');
  writeFileSync(BUILD_STAMP, sources);
}

// As `prepare` of an install, what npm chose to install stands; after `--omit=dev` there is nothing to build with.
const npmIsInstalling = ['ci', 'install'].includes(process.env.npm_command);
if (!npmIsInstalling) install();
if (existsSync('node_modules/@nestjs/cli')) build();
