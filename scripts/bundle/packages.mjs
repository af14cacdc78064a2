// Says what is in the bundle, in the forms that tools read: each package's manifest and licence in a node_modules, for
// image scanners, and a lockfile, for `npm audit` and `npm sbom`.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import semver from 'semver';

/** Files that are served to browsers as they are. Node finds them here before any other node_modules. */
const SERVED = {
  'node_modules/altcha': [
    'dist/external/altcha.css',
    'dist/external/altcha.min.js',
    'dist/workers/pbkdf2.js',
    ...readdirSync('node_modules/altcha/dist/i18n')
      .filter((file) => /^[a-z]{2}(-[a-z]{2})?\.js$/.test(file))
      .map((file) => `dist/i18n/${file}`),
  ],
  'node_modules/swagger-ui-dist': ['swagger-ui.css', 'swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt'],
};
const LICENCE = /^(licen[cs]e|copying|copyright|notice)/i;

const { name, version, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
const { packages: locked } = JSON.parse(readFileSync('package-lock.json', 'utf8'));

/** The packages of which a chunk holds code, by their keys in the lockfile. */
export function packagesIn(chunk) {
  const paths = Object.entries(chunk.modules)
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .flatMap(
      ([file]) =>
        /^node_modules\/(?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(relative('.', file).replaceAll(sep, '/')) ?? [],
    );
  return [...new Set(paths)];
}

function assertRunsOnOurNode(path) {
  const [oldest, wanted] = [semver.minVersion(engines.node), locked[path].engines?.node ?? '*'];
  if (!semver.satisfies(oldest, wanted))
    throw new Error(`${path} needs Node ${wanted}, and Latchkey runs on ${oldest}`);
}

function copyPapers(path, target) {
  const files = readdirSync(path);
  const licences = files.filter((file) => LICENCE.test(file));
  // A package without such a file has its licence in its README.
  const papers = licences.length > 0 ? licences : files.filter((file) => /^readme/i.test(file));
  for (const file of ['package.json', ...papers, ...(SERVED[path] ?? [])]) {
    cpSync(join(path, file), join(target, file), { recursive: true });
  }
}

export function recordPackages(paths, dir) {
  const [dependencies, packages] = [{}, {}];
  for (const path of new Set([...paths, ...Object.keys(SERVED)].sort())) {
    assertRunsOnOurNode(path);
    const { version, integrity, license, engines } = locked[path];
    const name = path.split('node_modules/').at(-1);
    // The list is flat, so a nested version goes under an alias.
    const folder = path === `node_modules/${name}` ? name : `${name}-${version}`;
    dependencies[folder] = folder === name ? version : `npm:${name}@${version}`;
    packages[`node_modules/${folder}`] = { name, version, integrity, license, engines };
    copyPapers(path, join(dir, 'node_modules', folder));
  }

  const root = { name: `${name}-bundle`, version, dependencies };
  const write = (file, value) => writeFileSync(join(dir, file), `${JSON.stringify(value, null, 2)}\n`);
  write('package.json', { ...root, private: true, type: 'module' });
  write('package-lock.json', { name: root.name, version, lockfileVersion: 3, packages: { '': root, ...packages } });
}
