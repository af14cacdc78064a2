import { createInterface } from 'node:readline/promises';
import { printable } from './output.js';

export interface Confirmable {
  yes?: boolean;
}

/** Ends the command with `refusal` unless --yes or the answer lets it go on. */
export async function confirm({ yes }: Confirmable, question: string, refusal: string): Promise<void> {
  if (!yes && !(await isAnsweredYes(printable(question)))) throw new Error(`${refusal}; --yes does it without asking`);
}

/** Anything but a yes is a no, and so is having no input. */
async function isAnsweredYes(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  terminal.setPrompt(`${question} [y/N] `);
  terminal.prompt();
  // Unlike `question`, this also ends when there is no input.
  const answer = await terminal[Symbol.asyncIterator]().next();
  terminal.close();
  if (answer.done || !process.stdin.isTTY) console.error();
  return !answer.done && /^y(es)?$/i.test(answer.value.trim());
}
