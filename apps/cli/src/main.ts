#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { settleNodeEnv } from './node-env.js';
import { createProgram } from './program.js';

// Every command holds little, but on a large machine V8 would let garbage grow to four times that, and would spend
// 45 MB on optimising Prisma's WebAssembly, which is on no hot path. Both must be set before the command is loaded.
setFlagsFromString('--heap-growing-percent=45 --no-wasm-dynamic-tiering --no-wasm-tier-up');

// Without this global of Node 21 and later, pg loads all of `fetch` to find out whether it is on Cloudflare.
if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: { userAgent: 'Node.js/20' } });

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // `latchkey users export | head` is no failure.
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`latchkey: Standard output cannot be written: ${error.message}`);
  process.exit(1);
});

try {
  await createProgram().hook('preAction', settleNodeEnv).parseAsync();
} catch (error) {
  const { explain } = await import('./terminal/explain.js');
  const { printableLines } = await import('./terminal/output.js');
  // Not through the console, which a service has turned over to its log.
  process.stderr.write(`latchkey: ${printableLines(explain(error))}\n`);
  process.exitCode = 1;
}
// A connection to a server that has stopped answering must not keep the process alive. Output is flushed first.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
