import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onCleanUp } from './clean-up.js';

/** It is removed after the test file, once whatever was started in it has been stopped. */
export function tempDir(): string {
  const dir = mkdtempSync(join(tmpdir(), 'latchkey-test-'));
  onCleanUp(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
