import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** The first of these that is installed. Each is a name to look for on the PATH, or a full path. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).concat('/usr/sbin');
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(existsSync);
}

/** `describe`, unless the program is missing: then it says so and skips, or in CI fails. */
export function describeWith(...names: string[]): jest.Describe {
  if (findProgram(...names)) return describe;
  if (process.env.CI) throw new Error(`${names[0]} is not installed, and CI skips nothing`);
  process.stderr.write(`SKIPPED: the tests that need ${names[0]}, which is not on the PATH.\n`);
  return describe.skip;
}
