import { Deployment, expectPrompt200s } from '../support/deployment.js';
import { logLines, readMetrics, statusOf } from '../support/observe.js';
import { describeWith } from '../support/programs.js';
import { startRedis, withRedis } from '../support/redis.js';

describeWith('redis-server')('Redis failing while sends flow', () => {
  let deployment: Deployment;
  beforeAll(async () => void (deployment = await Deployment.start({ queue: 'redis' })));

  const comeBackEmpty = async () => void (deployment.stack.redis = await startRedis(deployment.stack.redis.port));
  const readiness = () => Promise.all(deployment.services.map(({ opsUrl }) => statusOf(`${opsUrl}/readyz`)));

  async function restartAll(): Promise<void> {
    const { services } = deployment;
    const start = Date.now();
    expect(await Promise.all(services.map((service) => deployment.end(service, 'SIGTERM')))).toEqual([0, 0, 0, 0]);
    deployment.note({ stopMs: Date.now() - start });
    expect(services.map((service) => logLines(service).at(-1).msg)).toEqual(Array(4).fill('Stopped'));
    await Promise.all(services.map((service) => deployment.replace(service)));
  }

  test('killed and back empty: sends are answered, an operator is told, and nothing is lost', async () => {
    const traffic = await deployment.startTraffic();
    await deployment.stack.redis.stop('SIGKILL');
    expectPrompt200s(await traffic.during(12));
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

  test('frozen: sends do not wait for it, and nothing is lost', async () => {
    const traffic = await deployment.startTraffic();
    deployment.stack.redis.process.kill('SIGSTOP');
    // The first part is before the connection is given up, which is when a send could be kept waiting.
    expectPrompt200s(await traffic.during(3));
    expectPrompt200s(await traffic.during(12));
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

  test('out of memory: sends are answered, and nothing is lost', async () => {
    const limit = (bytes) => withRedis(deployment.stack.redis, (client) => client.config('SET', 'maxmemory', bytes));
    const traffic = await deployment.startTraffic();
    await limit(1);
    expectPrompt200s(await traffic.during(4));
    await limit(0);
    await deployment.expectNothingLost(traffic);
  });

  test('down at SIGTERM and at start-up: processes exit 0, start, answer, and use it once it is there', async () => {
    await deployment.stack.redis.stop('SIGKILL');
    await restartAll();
    const traffic = await deployment.startTraffic();
    expectPrompt200s(await traffic.during(3));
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
