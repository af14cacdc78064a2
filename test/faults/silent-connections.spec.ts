import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { cleanUp, onCleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { startRedis } from '../support/redis.js';
import { describeOnBothQueues, startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';

/** Passes connections on to a server of the test's own. `abandon` leaves the open ones silent for good. */
async function startProxy(url: string) {
  const target = new URL(url);
  const port = Number(target.port);
  const pairs: [Socket, Socket][] = [];
  let logins = 0;
  const abandon = ([client, server]: [Socket, Socket]) => {
    client.unpipe().pause();
    server.unpipe().destroy();
  };
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const socket of [client, server]) socket.on('error', () => undefined);
    client.pipe(server).pipe(client);
    pairs.push([client, server]);
    client.on('data', (bytes) => bytes.includes('SET default_') && logins-- > 0 && abandon([client, server]));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => (proxy.close(), pairs.flat().forEach((socket) => socket.destroy())));
  target.port = String((proxy.address() as AddressInfo).port);
  return {
    url: target.href,
    abandon: () => pairs.forEach(abandon),
    /** So many of the next connections fall silent once they have logged in. */
    abandonNewOnes: (count: number) => void (logins = count),
  };
}

describeOnBothQueues('a failover that closes no connection', (queue) => {
  test('silent connections are given up, and nothing is lost', async () => {
    await cleanUp();
    const database = await createDatabase();
    const postgres = await startProxy(database.url);
    const redis = queue === 'redis' ? await startProxy((await startRedis()).url) : undefined;
    const settings = { DATABASE_URL: postgres.url, REDIS_URL: redis?.url };
    const deployment = await Deployment.start({ database, settings });
    const traffic = await deployment.startTraffic();
    postgres.abandon();
    redis?.abandon();
    await deployment.expectNothingLost(traffic);
  });
});

test('connections that fall silent after their login, as behind a pooler, do not use the pool up', async () => {
  await cleanUp();
  const database = await createDatabase();
  const postgres = await startProxy(database.url);
  const settings = { DATABASE_URL: postgres.url, QUEUE_DATABASE_URL: database.url, DATABASE_POOL_SIZE: '2' };
  const app = await (await startStack({ database, settings, workers: 0 })).createApp();
  postgres.abandonNewOnes(2);
  await database.query(`SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'latchkey'`);
  expect((await app.send(newAddress())).status).toBe(503);
  await eventually(async () => ok(await app.send(newAddress())), 60_000);
});
