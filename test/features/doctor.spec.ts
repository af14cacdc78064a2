import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { onCleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { latchkey } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { startRelay } from '../support/relay.js';
import { startGuardedRedis } from '../support/servers.js';
import { type Stack, startStack } from '../support/stack.js';

// Each run is a process, so each breaks several things that do not depend on one another.
describe('latchkey doctor', () => {
  let stack: Stack;
  beforeAll(async () => {
    stack = await startStack({ workers: 0, relay: { password: 'hunter2' } });
    await stack.createApp();
    stack.settings.PUBLIC_URL = stack.url;
  });

  async function doctor(settings: object, ...args: string[]) {
    const { code, json, stdout, stderr } = await latchkey(['doctor', '--json', ...args], {
      ...stack.settings,
      ...settings,
    });
    expect(stdout + stderr).not.toContain('hunter2');
    return {
      code,
      stderr,
      ...Object.fromEntries(json.map(({ check, status, detail }) => [check, `${status}: ${detail}`])),
    };
  }
  const like = expect.stringMatching;

  test('passes a sound deployment, line by line, and sends a test mail on request', async () => {
    const { code, stdout } = await stack.cli(['doctor', '--mail-to', 'Ops@Example.com']);
    expect(stdout.trimEnd().split('\n')).toEqual([
      like(/^ok +settings/),
      like(/^warn +database +fsync is off/),
      like(/^ok +schema/),
      like(/^ok +master key/),
      like(/^ok +queue +On PostgreSQL/),
      like(/^warn +workers +No worker has been seen/),
      like(/^ok +relay .*logged in/),
      like(/^ok +PUBLIC_URL/),
      like(/^ok +test mail/),
    ]);
    expect([code, stack.relay.mails.map(({ to }) => to)]).toEqual([0, ['ops@example.com']]);
  });

  test('names a wrong master key, a wrong relay password, a dead Redis and a PUBLIC_URL with a wrong path', async () => {
    const settings = {
      MASTER_KEY: 'x'.repeat(32),
      SMTP_URL: stack.relay.url.replace('hunter2', 'hunter22'),
      REDIS_URL: `redis://127.0.0.1:${await freePort()}`,
      PUBLIC_URL: `${stack.url}/elsewhere`,
    };
    expect(await doctor(settings, '--mail-to', 'ops@example.com')).toMatchObject({
      code: 1,
      stderr: 'latchkey: To mend: master key, queue, relay\n',
      'master key': like(/^fail: MASTER_KEY is not the key/),
      queue: like(/^fail: .*ECONNREFUSED.*REDIS_URL/),
      relay: like(/^fail: The relay refused the login/),
      PUBLIC_URL: like(/^warn: Something else answers/),
      'test mail': like(/^skip/),
    });
  });

  test('names a schema that is behind and a silent PUBLIC_URL, and suggests smtp:// for a plain port', async () => {
    const settings = {
      DATABASE_URL: (await createDatabase({ empty: true })).url,
      SMTP_URL: stack.relay.url.replace('smtp:', 'smtps:'),
      PUBLIC_URL: `http://127.0.0.1:${await freePort()}`,
    };
    expect(await doctor(settings)).toMatchObject({
      schema: like(/^fail: .*latchkey migrate/),
      'master key': like(/^skip/),
      relay: like(/^fail: .*Use smtp:\/\//),
      PUBLIC_URL: like(/^warn: No answer/),
    });
  });

  test('names a wrong setting and a dead database, and suggests smtps:// for a TLS port', async () => {
    const relay = await startRelay({ tls: 'smtps' });
    onCleanUp(() => relay.stop());
    const settings = {
      ADMIN_TOKEN: 'hunter2',
      DATABASE_URL: `postgresql://user:hunter2@127.0.0.1:${await freePort()}/db`,
      SMTP_URL: relay.url.replace('smtps:', 'smtp:'),
    };
    expect(await doctor(settings)).toMatchObject({
      settings: like(/^fail: .*ADMIN_TOKEN/),
      database: like(/^fail: .*ECONNREFUSED.*DATABASE_URL/),
      relay: like(/^fail: .*use smtps:\/\//),
    });
  });

  test('names a read-only database and a refused test mail', async () => {
    const database = await createDatabase();
    await database.setDefaults('default_transaction_read_only = on');
    stack.relay.refuse = { at: 'rcpt', code: 550, to: 'nobody@example.com' };
    expect(await doctor({ DATABASE_URL: database.url }, '--mail-to', 'nobody@example.com')).toMatchObject({
      database: like(/^fail: .*read-only/),
      'test mail': like(/^fail: .*550/),
    });
  });

  test('names a relay that needs a login when none is given, and sends no mail to find out', async () => {
    const messages = stack.relay.count('data');
    expect(await doctor({ SMTP_URL: `smtp://127.0.0.1:${stack.relay.port}` })).toMatchObject({
      code: 1,
      relay: like(/^fail: The relay needs a login, and SMTP_URL has none.*530/),
    });
    expect(await doctor({})).toMatchObject({ code: 0, relay: like(/^ok/) });
    expect(stack.relay.count('data')).toBe(messages);
  });

  describeWith('redis-server')('on Redis', () => {
    test('warns of an eviction policy, and names a wrong password and an untrusted certificate', async () => {
      const { url, caFile } = await startGuardedRedis('hunter2', ['--maxmemory-policy', 'allkeys-lru']);
      const findings = await Promise.all([
        doctor({ REDIS_URL: url, NODE_EXTRA_CA_CERTS: caFile }),
        doctor({ REDIS_URL: url.replace('hunter2', 'hunter22'), NODE_EXTRA_CA_CERTS: caFile }),
        doctor({ REDIS_URL: url }),
      ]);
      expect(findings.map(({ queue }) => queue)).toEqual([
        like(/^warn: .*allkeys-lru.*noeviction/),
        like(/^fail: .*WRONGPASS/),
        like(/^fail: .*certificate.*NODE_EXTRA_CA_CERTS/),
      ]);
    });
  });
});
