import { Deployment, expectPrompt200s } from '../support/deployment.js';
import { logLines, readMetrics, statusOf } from '../support/observe.js';
import { describeWith } from '../support/programs.js';
import { startRedis, withRedis } from '../support/redis.js';
import type { Send } from '../support/traffic.js';

describeWith('redis-server')('Redis failing while sends flow', () => {
  let deployment: Deployment;
  beforeAll(async () => void (deployment = await Deployment.start({ queue: 'redis' })));

  const comeBackEmpty = async () => void (deployment.stack.redis = await startRedis(deployment.stack.redis.port));
  const readiness = () => Promise.all(deployment.services.map(({ opsUrl }) => statusOf(`${opsUrl}/readyz`)));

  /** While Redis is still broken. */
  async function expectMailed(sends: Send[]): Promise<void> {
    expectPrompt200s(sends);
    await Promise.all(sends.map(({ email }) => deployment.stack.relay.waitForMail(email)));
  }

  async function restartAll(): Promise<void> {
    const { services } = deployment;
    const start = Date.now();
    expect(await Promise.all(services.map((service) => deployment.end(service, 'SIGTERM')))).toEqual([0, 0, 0, 0]);
    deployment.note({ stopMs: Date.now() - start });
    expect(services.map((service) => logLines(service).at(-1).msg)).toEqual(Array(4).fill('Stopped'));
    await Promise.all(services.map((service) => deployment.replace(service)));
  }

  test('well: a job by itself gets a new mail sent', async () => {
    const { app, stack } = deployment;
    // No timer finds a row that is not due.
    await stack.database.query(`
      CREATE FUNCTION postpone() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.due_at := 'tomorrow'::date + 1; RETURN NEW; END $$;
      CREATE TRIGGER postpone BEFORE INSERT ON link_requests FOR EACH ROW EXECUTE FUNCTION postpone()`);
    const { token } = await app.mailLink().finally(() => stack.database.query('DROP FUNCTION postpone CASCADE'));
    expect((await app.verify(token)).status).toBe(200);
  });

  test('killed and back empty: mail flows meanwhile, an operator is told, and nothing is lost', async () => {
    const traffic = await deployment.startTraffic();
    await deployment.stack.redis.stop('SIGKILL');
    await expectMailed(await traffic.during(12));
    expect(await readiness()).toEqual([200, 200, 200, 200]);
    const [api] = deployment.stack.apis;
    expect((await readMetrics(api)).latchkey_enqueue_failures_total).toBeGreaterThan(0);
    expect(logLines(api)).toContainEqual(
      expect.objectContaining({
        msg: expect.stringMatching(/^The queue cannot/),
        cause: expect.stringMatching(/ECONN/),
      }),
    );
    await comeBackEmpty();
    await deployment.expectNothingLost(traffic);
    expect(deployment.repeats(traffic.sends)).toBe(0);
  });

  test('frozen: neither sends nor mail wait for it, and nothing is lost', async () => {
    const traffic = await deployment.startTraffic();
    deployment.stack.redis.process.kill('SIGSTOP');
    // The first part is before the connection is given up, which is when a send could be kept waiting.
    expectPrompt200s(await traffic.during(3));
    await expectMailed(await traffic.during(12));
    deployment.stack.redis.process.kill('SIGCONT');
    await deployment.expectNothingLost(traffic);
    expect(deployment.repeats(traffic.sends)).toBe(0);
  });

  test('flushed with jobs waiting: nothing is lost', async () => {
    const { workers, redis } = deployment.stack;
    const traffic = await deployment.startTraffic();
    for (const worker of workers) worker.process.kill('SIGSTOP');
    await traffic.next(10);
    await withRedis(redis, async (client) => {
      expect(await client.zcard('bull:mail:prioritized')).toBeGreaterThan(0);
      await client.flushall();
    });
    for (const worker of workers) worker.process.kill('SIGCONT');
    await deployment.expectNothingLost(traffic);
  });

  test.each([
    ['out of memory', 'CONFIG SET maxmemory 1', 'CONFIG SET maxmemory 0'],
    // Of a primary that is not there, so it keeps what it has.
    ['a read-only replica', 'REPLICAOF 127.0.0.1 0', 'REPLICAOF NO ONE'],
    ['refusing scripts', 'ACL SETUSER default -@scripting', 'ACL SETUSER default +@all'],
  ])('%s: mail flows, once, through a restart of every process too', async (_, fault, cure) => {
    const command = (line: string) =>
      withRedis(deployment.stack.redis, (client) => client.call(...(line.split(' ') as [string])));
    await command(fault);
    const before = await deployment.startTraffic();
    await before.stop();
    await expectMailed(before.sends);
    await restartAll();
    const traffic = await deployment.startTraffic();
    await expectMailed(await traffic.during(1));
    await command(cure);
    await deployment.expectNothingLost(traffic);
    expect(deployment.repeats([...before.sends, ...traffic.sends])).toBe(0);
  });

  test('down at SIGTERM and at start-up: processes exit 0, start, mail, and use it once it is there', async () => {
    await deployment.stack.redis.stop('SIGKILL');
    await restartAll();
    const traffic = await deployment.startTraffic();
    await expectMailed(await traffic.during(3));
    expect(await readiness()).toEqual([200, 200, 200, 200]);
    await comeBackEmpty();
    await deployment.expectNothingLost(traffic);
    await deployment.expectAtRest();
  });

  test('frozen at SIGTERM and at start-up: processes exit 0, start, and use it once it thaws', async () => {
    deployment.stack.redis.process.kill('SIGSTOP');
    await restartAll();
    const traffic = await deployment.startTraffic();
    deployment.stack.redis.process.kill('SIGCONT');
    await deployment.expectNothingLost(traffic);
  });
});
