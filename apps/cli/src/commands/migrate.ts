import { Environment, migrate, readDatabaseConfig } from '@latchkey/platform';
import { type Output, print } from '../terminal/output.js';

export async function run(options: Output): Promise<void> {
  const { applied, placement } = await migrate(Environment.read(process.env, readDatabaseConfig), {
    onWait: () => console.error('A table is locked by something else, such as a backup: trying again shortly.'),
    onBuild: options.json ? undefined : (index) => console.log(`Building the index ${index} beside traffic`),
  });
  const note =
    placement.passedOver &&
    `DATABASE_URL names the schema ${JSON.stringify(placement.passedOver)}, but Latchkey 0.1.0 put this install ` +
      'in "public", and it stays there.';
  const lines = [...applied.map((name) => `Applied ${name}`), note, 'The schema is up to date.'];
  print(options, { applied, note }, lines.filter(Boolean).join('\n'));
}
