import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { freePort } from '../../apps/cli/src/dev/free-port.js';
import { selfSignedCertificate } from '../support/certificates.js';
import { cleanUp, onCleanUp } from '../support/clean-up.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { logLines } from '../support/observe.js';
import { latchkey, type Settings, startService } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { startRedis, type TestRedis, withRedis } from '../support/redis.js';
import { serverFile, serverFolder } from '../support/servers.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';

const command = (redis: TestRedis, line: string) => {
  const [name, ...args] = line.split(' ');
  return withRedis(redis, (client) => client.call(name, args));
};

/** Stands for a name: each new connection goes to the port that `target` gives at that time. */
async function startFront(server: Server, event: string, target: (socket: any) => number | undefined): Promise<number> {
  server.on(event, (socket: Socket) => {
    const port = target(socket);
    if (!port) return void socket.destroy();
    const back = connect(port, '127.0.0.1');
    socket.pipe(back).pipe(socket);
    socket.on('error', () => back.destroy());
    back.on('error', () => socket.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => server.close());
  return (server.address() as AddressInfo).port;
}

/** Mail would come without Redis too, so this asks Redis itself whether a job has been completed since. */
async function expectJobsToFlow(stack: Stack, redis: TestRedis): Promise<void> {
  const [app, since] = [await stack.createApp(), Date.now()];
  await eventually(async () => {
    ok(await app.send(newAddress()));
    const events = await withRedis(redis, (client) => client.xrange('bull:mail:events', since, '+'));
    expect(events.flat(2)).toContain('completed');
  });
}

async function doctorOn(REDIS_URL: string, more: Settings = {}): Promise<string> {
  const rest = {
    MASTER_KEY: 'x'.repeat(32),
    PUBLIC_URL: 'http://127.0.0.1:1',
    DATABASE_URL: process.env.TEST_POSTGRES_URL,
  };
  const { json } = await latchkey(['doctor', '--json'], { REDIS_URL, ...rest, ...more });
  const { status, detail } = json.find(({ check }) => check === 'queue');
  return `${status}: ${detail}`;
}

async function startCluster(): Promise<TestRedis> {
  const redis = await startRedis(undefined, [
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    String(await freePort()),
    '--dir',
    serverFolder(),
  ]);
  await command(redis, 'CLUSTER ADDSLOTSRANGE 0 16383');
  await eventually(async () => String(await command(redis, 'CLUSTER INFO')).includes('cluster_state:ok'));
  return redis;
}

const startReplica = () => startRedis(undefined, ['--replicaof', '127.0.0.1', '1']);
const startWithout = (name: string) => startRedis(undefined, ['--rename-command', name, '']);
const startDenying = (name: string) =>
  startRedis(undefined, ['--user', 'default', 'on', 'nopass', '~*', '&*', '+@all', `-${name}`]);

afterEach(cleanUp);

describeWith('redis-server')('Redis as hosts run it', () => {
  test('a front that needs the name is told it on every connection, and never an address', async () => {
    const [redis, certificate] = [await startRedis(), await selfSignedCertificate()];
    const names = new Set();
    const port = await startFront(createTlsServer(certificate), 'secureConnection', ({ servername }) => {
      names.add(servername);
      return servername ? redis.port : undefined;
    });
    const settings = { REDIS_URL: `rediss://localhost:${port}`, NODE_EXTRA_CA_CERTS: serverFile(certificate.cert) };
    await expectJobsToFlow(await startStack({ settings }), redis);
    expect(await doctorOn(settings.REDIS_URL, { NODE_EXTRA_CA_CERTS: settings.NODE_EXTRA_CA_CERTS })).toMatch(/^ok/);
    expect([...names]).toEqual(['localhost']);
    await doctorOn(`rediss://127.0.0.1:${port}`, { NODE_EXTRA_CA_CERTS: settings.NODE_EXTRA_CA_CERTS });
    expect([...names]).toEqual(['localhost', false]);
  });

  test('after a failover, connections leave the old primary for the new one', async () => {
    // A replica writes what it receives to its folder.
    const [old, next] = [await startRedis(undefined, ['--dir', serverFolder()]), await startRedis()];
    let primary = old;
    const port = await startFront(createServer(), 'connection', () => primary.port);
    const stack = await startStack({ settings: { REDIS_URL: `redis://127.0.0.1:${port}` } });
    await expectJobsToFlow(stack, old);
    await command(old, `REPLICAOF 127.0.0.1 ${next.port}`);
    await stack.workers[0].waitFor(/READONLY/);
    primary = next;
    await expectJobsToFlow(stack, next);
  });

  const restart = async (redis: TestRedis) => {
    await redis.stop('SIGKILL');
    await startRedis(redis.port);
  };
  const allowAll = (redis: TestRedis) => command(redis, 'ACL SETUSER default +@all');

  test.each([
    ['a replica', startReplica, (redis: TestRedis) => command(redis, 'REPLICAOF NO ONE')],
    ['in cluster mode', startCluster, restart],
    ['without EVAL', () => startWithout('EVAL'), restart],
    ['denying BZPOPMIN', () => startDenying('bzpopmin'), allowAll],
    ['denying XADD', () => startDenying('xadd'), allowAll],
  ])(
    'while it is %s, processes start, keep calm and stop, and use it once it is mended',
    async (_state, start, mend) => {
      const redis = await start();
      const settings = { REDIS_URL: redis.url };
      const began = Date.now();
      const stack = await startStack({ settings });
      const stopped = await startService('serve', stack.settings);
      ok(await (await stack.createApp()).send(newAddress()));
      await eventually(() => /The queue cannot/.test(stack.logs()));
      expect(await stopped.stop()).toBe(0);

      // A worker that spins is refused thousands of times a second.
      const seconds = (Date.now() - began) / 1000;
      const refusals = Number(/total_error_replies:(\d+)/.exec(String(await command(redis, 'INFO stats')))[1]);
      expect(refusals / seconds).toBeLessThan(100);
      const lines = [stopped, ...stack.apis, ...stack.workers].map((service) => logLines(service).length);
      expect(Math.max(...lines)).toBeLessThan(10 + seconds);

      await mend(redis);
      await expectJobsToFlow(stack, redis);
    },
  );

  test('jobs need neither INFO nor CLIENT', async () => {
    const redis = await startRedis(undefined, ['--rename-command', 'INFO', '', '--rename-command', 'CLIENT', '']);
    const stack = await startStack({ settings: { REDIS_URL: redis.url } });
    await expectJobsToFlow(stack, redis);
    expect(stack.logs()).not.toMatch(/"level":"(warn|error)"/);
  });

  test.each([
    ['healthy', () => startRedis(), /^ok: Redis \d/],
    ['denying CLIENT', () => startDenying('client'), /^ok/],
    ['denying INFO', () => startDenying('info'), /^warn: .*refuses INFO/],
    ['in cluster mode', startCluster, /^fail: .*cluster mode, which the queue does not support/],
    ['a replica', startReplica, /^fail: .*READONLY.*at the primary/],
    ['without EVAL', () => startWithout('EVAL'), /^fail: .*unknown command 'eval'\): .*rename-command/],
    ['denying EVALSHA', () => startDenying('evalsha'), /^fail: .*'evalsha'.*ACL/],
    ['denying BZPOPMIN', () => startDenying('bzpopmin'), /^fail: .*'bzpopmin'.*ACL/],
    ['denying XADD', () => startDenying('xadd'), /^fail: .*XADD.*ACL/],
    ['without ZADD', () => startWithout('ZADD'), /^fail: .*ZADD.*rename-command/],
  ])('doctor judges one that is %s, and leaves no key behind', async (_state, start, verdict) => {
    const redis = await start();
    expect(await doctorOn(redis.url)).toMatch(verdict);
    expect(await withRedis(redis, (client) => client.keys('*'))).toEqual([]);
  });

  test('a password is not shown when Redis quotes it back', async () => {
    const redis = await startRedis(undefined, ['--rename-command', 'HELLO', '', '--rename-command', 'AUTH', '']);
    const REDIS_URL = redis.url.replace('//', '//:hunter2@');
    const stack = await startStack({ apis: 0, settings: { REDIS_URL } });
    await stack.workers[0].waitFor(/unknown command/);
    expect(stack.logs() + (await doctorOn(REDIS_URL))).not.toContain('hunter2');
  });
});
