import { createInterface } from 'node:readline/promises';

/** Anything but a yes is a no, and so is having no input. */
export async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  terminal.setPrompt(`${question} [y/N] `);
  terminal.prompt();
  // Unlike `question`, this also ends when there is no input.
  const answer = await terminal[Symbol.asyncIterator]().next();
  terminal.close();
  if (answer.done || !process.stdin.isTTY) console.error();
  return !answer.done && /^y(es)?$/i.test(answer.value.trim());
}
