#!/usr/bin/env node
import { createProgram } from './program.js';

// `latchkey users export | head` is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await createProgram().parseAsync();
} catch (error) {
  const { causeOf } = await import('./terminal/cause.js');
  console.error(`latchkey: ${causeOf(error)}`);
  process.exitCode = 1;
}
// A connection to a server that has stopped answering must not keep the process alive. Output is flushed first.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
