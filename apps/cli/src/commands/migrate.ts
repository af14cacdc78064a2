import { Environment, migrate, readDatabaseConfig } from '@latchkey/platform';
import { type Output, print } from '../terminal/output.js';

export async function run(options: Output): Promise<void> {
  const applied = await migrate(Environment.read(process.env, readDatabaseConfig));
  print(options, { applied }, [...applied.map((name) => `Applied ${name}`), 'The schema is up to date.'].join('\n'));
}
