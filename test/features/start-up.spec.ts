import { randomBytes } from 'node:crypto';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { createDatabase } from '../support/database.js';
import { latchkey } from '../support/processes.js';
import { startStack } from '../support/stack.js';

describe('start-up', () => {
  let stack;
  beforeAll(async () => void (stack = await startStack({ apis: 0, workers: 0 })));

  /** Its one line on standard error. */
  async function refusal(command: string, settings: object): Promise<string> {
    const listen = { HOST: '127.0.0.1', PORT: String(await freePort()) };
    const { code, stdout, stderr } = await latchkey([command], { ...stack.settings, ...listen, ...settings });
    expect([code, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^latchkey: .+\n$/)]);
    return stderr;
  }

  test('every wrong setting is named at once, and no value is shown', async () => {
    const wrong = {
      DATABASE_URL: 'postgresql://user:hunter2#x@127.0.0.1/db',
      REDIS_URL: 'http://:hunter2@127.0.0.1',
      MASTER_KEY: 'hunter2',
      ADMIN_TOKEN: 'hunter2',
      PUBLIC_URL: '',
      PORT: 'hunter2',
      LOG_LEVEL: 'hunter2',
      SMTP_URL: 'smtp://user:hunter2#x@127.0.0.1',
      MAIL_FROM: 'hunter2',
      EVENT_RETENTION_DAYS: '0',
    };
    const said = await refusal('serve', wrong);
    expect(Object.keys(wrong).filter((name) => !said.includes(name))).toEqual([]);
    expect(said).not.toContain('hunter2');
  });

  test('a database that does not answer is named, without its password', async () => {
    const password = randomBytes(8).toString('hex');
    const said = await refusal('api', { DATABASE_URL: Object.assign(new URL(stack.database.url), { password }).href });
    expect(said).toMatch(/Cannot connect to PostgreSQL .*DATABASE_URL/);
    expect(said).not.toContain(password);
  });

  test.each(['PORT', 'OPS_PORT'])('a taken %s is named', async (name) => {
    const { port } = stack.relay;
    expect(await refusal('api', { [name]: String(port) })).toMatch(new RegExp(`Port ${port} is in use.* set ${name}`));
  });

  test('a role that may not create tables is told what it needs', async () => {
    const database = await createDatabase({ empty: true });
    const username = `role_${randomBytes(6).toString('hex')}`;
    await database.query(`CREATE ROLE ${username} LOGIN PASSWORD 'secret'`);
    const DATABASE_URL = Object.assign(new URL(database.url), { username, password: 'secret' }).href;
    expect(await refusal('migrate', { DATABASE_URL })).toMatch(/permission denied.*the owner of its database/);
  });

  test('--version needs no setting', async () => {
    expect(await latchkey(['--version'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    });
  });

  test('a schema that is behind is refused, and simultaneous migrations apply each step once', async () => {
    const database = await createDatabase({ empty: true });
    const settings = { DATABASE_URL: database.url };
    expect(await refusal('worker', settings)).toContain('run `latchkey migrate`');

    const runs = await Promise.all([1, 2, 3].map(() => latchkey(['migrate', '--json'], settings)));
    expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(runs.map(() => [0, '']));
    const ledger = 'SELECT migration_name FROM _prisma_migrations ORDER BY 1';
    const all = await stack.database.query(ledger);
    expect(await database.query(ledger)).toEqual(all);
    expect(runs.flatMap(({ json }) => json.applied).sort()).toEqual(all.map((row) => row.migration_name));

    await database.query('DROP SCHEMA bullmq CASCADE');
    expect(await refusal('api', settings)).toContain('run `latchkey migrate`');
  });
});
