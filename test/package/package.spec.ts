import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createDatabase } from '../support/database.js';
import { startDev, tempDir } from '../support/dev.js';
import { copyExample, startExample } from '../support/example.js';
import { Child, LATCHKEY, ROOT, type Settings } from '../support/processes.js';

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

async function install(what: string, dir = newProject()): Promise<string> {
  await run(dir, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', what]);
  return dir;
}

describe.each([
  ['npm pack', () => pack(ROOT)],
  // This one has what is committed, not what is in the work tree.
  ['a git URL', () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`],
])('installed outside the checkout from %s', (_source, locate) => {
  let dir: string;
  let bin: string;

  beforeAll(async () => {
    dir = await install(await locate());
    bin = join(dir, 'node_modules/.bin/latchkey');
  });

  test('dev signs a user in, and serves the docs', async () => {
    const dev = await startDev({}, [bin], dir);
    expect((await dev.signIn('jane@example.com')).user.email).toBe('jane@example.com');
    expect((await fetch(`${dev.url}/docs/swagger-ui.css`)).status).toBe(200);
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
    const installed = readdirSync(join(dir, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(installed).toEqual(['jose', 'latchkey-client']);
    expect(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).dependencies).not.toHaveProperty('jose');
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
