import { randomBytes } from 'node:crypto';
import { SealedSecrets } from '@latchkey/applications';
import { withServices } from '../command-context.js';
import { type Output, print } from '../terminal/output.js';

export function generate(options: Output): void {
  const key = randomBytes(32).toString('hex');
  print(options, { master_key: key }, key);
}

export async function rewrap(options: Output): Promise<void> {
  const rewrapped = await withServices((services) => services.get(SealedSecrets).rewrap());
  print(options, { rewrapped }, `Secrets moved to MASTER_KEY: ${rewrapped}. None needs MASTER_KEY_PREVIOUS any more.`);
}
