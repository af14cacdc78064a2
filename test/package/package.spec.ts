import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { createDatabase } from '../support/database.js';
import { devDataDir, startDev } from '../support/dev.js';
import { copyExample, startExample } from '../support/example.js';
import { Child, latchkey, LATCHKEY, ROOT, type Settings } from '../support/processes.js';
import { startStack } from '../support/stack.js';
import { tempDir } from '../support/temp-dir.js';

const NODE_24 = '24.21.0';

/** Without what `npm run` adds, which would lead an inner npm back to the checkout. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_(local_)?prefix$/.test(name)),
);

async function run(cwd: string, [command, ...args]: string[], settings: Settings = {}): Promise<string> {
  const child = new Child(command, args, { cwd, env: { ...shell, ...settings } });
  if ((await child.exited) !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${child.output}`);
  return child.stdout.trim();
}

async function pack(source: string): Promise<string> {
  const dir = tempDir();
  await run(source, ['npm', 'pack', '--pack-destination', dir]);
  return join(dir, readdirSync(dir)[0]);
}

function newProject(): string {
  const dir = tempDir();
  writeFileSync(join(dir, 'package.json'), '{ "private": true, "type": "module" }');
  return dir;
}

/** Fails if any package asks for a newer Node than this one. */
async function install(what: string, dir = newProject(), flags: string[] = []): Promise<string> {
  await run(dir, ['npm', 'install', '--engine-strict', '--prefer-offline', '--no-audit', '--no-fund', ...flags, what]);
  return dir;
}

/** npm leaves a scope's folder behind when it omits what would be in it. */
function packagesIn(dir: string): string[] {
  const { packages } = JSON.parse(readFileSync(join(dir, 'node_modules/.package-lock.json'), 'utf8'));
  return Object.keys(packages).map((path) => path.replace('node_modules/', ''));
}

let packed: string;

beforeAll(async () => {
  packed = await pack(ROOT);
});

describe.each([
  ['npm pack', () => packed],
  // This one has what is committed, not what is in the work tree.
  ['a git URL', () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`],
])('installed outside the checkout from %s', (_source, locate) => {
  let dir: string;
  let bin: string;

  beforeAll(async () => {
    dir = await install(locate());
    bin = join(dir, 'node_modules/.bin/latchkey');
  });

  test('dev signs a user in, and serves the docs and the widget of the sign-in page', async () => {
    const dev = await startDev({}, [bin], dir);
    expect((await dev.signIn('jane@example.com')).user.email).toBe('jane@example.com');
    const widget = ['altcha.js', 'altcha.css', 'pbkdf2.js', 'zh-tw.js'].map((name) => `v1/sign-in/assets/${name}`);
    for (const path of ['openapi.json', 'docs/swagger-ui.css', 'docs/swagger-ui-bundle.js', 'dev/inbox', ...widget]) {
      const answer = await fetch(`${dev.url}/${path}`);
      expect([path, answer.status, (await answer.text()).length > 100]).toEqual([path, 200, true]);
    }
    expect(await dev.stop()).toBe(0);
  });

  test('migrate finds every migration', async () => {
    const database = await createDatabase({ empty: true });
    await run(dir, [bin, 'migrate'], { DATABASE_URL: database.url });
    const applied = await database.query('SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1');
    const written = readdirSync(`${ROOT}prisma/migrations`).filter((name) => /^\d/.test(name));
    expect(applied.map(({ name }) => name)).toEqual(written);
  });
});

describe('the tarball without its optional packages', () => {
  let dir: string;
  let root: string;
  let bin: string;

  beforeAll(async () => {
    dir = await install(packed, newProject(), ['--omit=optional']);
    root = join(dir, 'node_modules/latchkey-auth');
    bin = join(root, 'dist/apps/cli/src/main.js');
  });

  test('is one package, and signs a user in', async () => {
    expect(packagesIn(dir)).toEqual(['latchkey-auth']);
    const stack = await startStack({ build: bin });
    const app = await stack.createApp();
    expect((await app.signIn()).is_new_user).toBe(true);
  });

  test('dev says what is missing', async () => {
    const { code, stderr } = await latchkey(
      ['dev'],
      { DATA_DIR: devDataDir(), PORT: String(await freePort()) },
      '',
      bin,
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^latchkey: .*optional package.* is not installed.*\n$/)]);
  });

  test('lists what it bundles for npm, each with its licence', async () => {
    const bundle = join(root, 'dist/apps/cli/bundle');
    const sbom = await run(bundle, ['npm', 'sbom', '--package-lock-only', '--sbom-format=cyclonedx']);
    const listed = JSON.parse(sbom).components.map(({ purl }) => decodeURIComponent(purl));
    const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const purlOf = (name: string) => `pkg:npm/${name}@${devDependencies[name]}`;
    expect(listed).toEqual(expect.arrayContaining(['@nestjs/core', 'bullmq', 'pg', 'swagger-ui-dist'].map(purlOf)));
    expect(listed.filter((purl) => /\/(typescript|prisma|jose|cookie|file-type)@/.test(purl))).toEqual([]);

    const { dependencies } = JSON.parse(readFileSync(join(bundle, 'package.json'), 'utf8'));
    const hasLicence = (name: string) =>
      /licen[cs]e|readme/i.test(readdirSync(join(bundle, 'node_modules', name)).join());
    expect(Object.keys(dependencies).filter((name) => !hasLicence(name))).toEqual([]);
  });
});

test('the built product signs a user in on Node 24', async () => {
  // The package `node` fetches this one from an install script, and no script need run.
  const name = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
  const dir = await install(`${name}@${NODE_24}`);
  const node = join(dir, 'node_modules', name, 'bin/node');
  expect(await run(dir, [node, '--version'])).toMatch(/^v24\./);
  const dev = await startDev({}, [node, LATCHKEY]);
  expect((await dev.signIn()).is_new_user).toBe(true);
  expect([await dev.stop(), dev.stderr]).toEqual([0, '']);
});

describe('the packed client', () => {
  let tarball: string;
  let dir: string;

  beforeAll(async () => {
    tarball = await pack(`${ROOT}libs/client`);
    dir = await install(tarball);
  });

  test("brings jose, and none of the server's dependencies", () => {
    expect(packagesIn(dir)).toEqual(['jose', 'latchkey-client']);
  });

  test('has types that take a right call and refuse a wrong one', async () => {
    const source = `
      import { Latchkey, LatchkeyError } from 'latchkey-client';
      const latchkey = new Latchkey({ url: '', key: '', secret: '' });
      export const email: string = (await latchkey.verify({ token: '' })).user.email;
      await latchkey.createUser({ email, metadata: { plan: 'pro' } });
      // @ts-expect-error
      await latchkey.send({ email, redirectUrl: '' });
      // @ts-expect-error
      (await latchkey.listUsers()).data[0].mail;
      // @ts-expect-error
      export const isTypo = (error: LatchkeyError) => error.code === 'invalid_tokn';`;
    writeFileSync(join(dir, 'use.ts'), source);
    const tsc = [process.execPath, `${ROOT}node_modules/typescript/bin/tsc`];
    expect(await run(dir, [...tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.ts'])).toBe('');
  });

  test('lets a copy of the Express example mail a link', async () => {
    const [copy, dev] = await Promise.all([install(tarball, copyExample()), startDev()]);
    const { url } = await startExample(dev.printed, copy);
    const body = new URLSearchParams({ email: 'jane@example.com' });
    await fetch(`${url}/login`, { method: 'POST', headers: { origin: url }, body });
    expect((await dev.mailTo('jane@example.com')).link).toContain(`${url}/callback?token=`);
  });
});
