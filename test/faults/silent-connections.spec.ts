import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { cleanUp, onCleanUp } from '../support/clean-up.js';
import { createDatabase } from '../support/database.js';
import { Deployment } from '../support/deployment.js';
import { startRedis } from '../support/redis.js';
import { describeOnBothQueues } from '../support/stack.js';

/** Passes connections on to a server of the test's own. `abandon` leaves the open ones silent for good. */
async function startProxy(url: string) {
  const target = new URL(url);
  const port = Number(target.port);
  const pairs: [Socket, Socket][] = [];
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    for (const socket of [client, server]) socket.on('error', () => undefined);
    client.pipe(server).pipe(client);
    pairs.push([client, server]);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => (proxy.close(), pairs.flat().forEach((socket) => socket.destroy())));
  target.port = String((proxy.address() as AddressInfo).port);
  return {
    url: target.href,
    abandon() {
      for (const [client, server] of pairs) {
        client.unpipe().pause();
        server.unpipe().destroy();
      }
    },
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
