import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { eventually } from './eventually.js';
import { Child, ROOT, type Settings } from './processes.js';
import { findProgram } from './programs.js';
import { tempDir } from './temp-dir.js';

/** The manual's code block whose first line names this file, with each of `changes` made wherever it fits. */
export function recipe(file: string, changes: Record<string, string | number> = {}): string {
  const blocks = readFileSync(`${ROOT}docs/hosted-sign-in.md`, 'utf8').split(/^```.*\n/m);
  const block = blocks.find((text) => /^(#|\/\/) /.test(text) && text.split('\n')[0].endsWith(file));
  const missing = Object.keys(changes).filter((text) => !block?.includes(text));
  if (!block || missing.length > 0) throw new Error(`The manual has no ${file} with ${missing}`);
  // In one pass, so that a port which was put in is not taken for one of the manual's.
  const any = new RegExp(Object.keys(changes).join('|').replaceAll('.', '\\.') || '(?!)', 'g');
  return block.replace(any, (text) => String(changes[text]));
}

/** In a folder whose dependencies are the checkout's. */
export async function runScript(source: string, env: Settings): Promise<Child> {
  const cwd = tempDir();
  symlinkSync(`${ROOT}node_modules`, join(cwd, 'node_modules'), 'junction');
  writeFileSync(join(cwd, 'recipe.mjs'), source);
  const child = new Child(process.execPath, ['recipe.mjs'], { cwd, env });
  await child.waitFor(/^Open /m);
  return child;
}

/** One process, which writes nowhere but in `dir`. `servers` is what a file in conf.d would hold. */
export async function startNginx(dir: string, servers: string, port: number): Promise<void> {
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${dir}/${use};`);
  const main = `daemon off; master_process off; pid ${dir}/nginx.pid; error_log stderr; events {}`;
  writeFileSync(join(dir, 'nginx.conf'), `${main}\nhttp { access_log off; ${folders.join(' ')}\n${servers}}`);
  await listening(new Child(findProgram('nginx'), ['-p', dir, '-c', join(dir, 'nginx.conf')]), port);
}

export async function startOauth2Proxy(config: string, port: number, caFile: string): Promise<Child> {
  const file = join(tempDir(), 'oauth2-proxy.cfg');
  writeFileSync(file, config);
  const child = new Child(findProgram('oauth2-proxy'), ['--config', file, '--provider-ca-file', caFile], { env: {} });
  await listening(child, port);
  return child;
}

/** Neither program prints a line once it listens. */
async function listening(child: Child, port: number): Promise<void> {
  const accepts = () =>
    new Promise((resolve) => {
      const socket = connect(port, '127.0.0.1', () => (socket.destroy(), resolve(true)));
      socket.on('error', () => resolve(false));
    });
  await eventually(async () => child.process.exitCode !== null || (await accepts()));
  if (child.process.exitCode !== null) throw new Error(`Ended with ${await child.exited}:\n${child.output}`);
}
