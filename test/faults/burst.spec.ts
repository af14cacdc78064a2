import { Agent, request } from 'node:http';
import { cleanUp } from '../support/clean-up.js';
import { createDatabase, STRICT_ISOLATION } from '../support/database.js';
import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { withRedis } from '../support/redis.js';
import { describeOnBothQueues } from '../support/stack.js';

const BURST = 10_000;

/** With node:http, which costs this process far less than fetch does. */
async function burst({ app, stack }: Deployment): Promise<void> {
  const agent = new Agent({ keepAlive: true });
  const options = { agent, method: 'POST', headers: { ...app.headers, 'content-type': 'application/json' } };
  const send = (index: number) =>
    new Promise((resolve, reject) =>
      request(`${stack.apis[index % 2].url}/v1/auth/magic-link/send`, options, (answer) =>
        answer.resume().on('end', () => resolve(answer.statusCode)),
      )
        .on('error', reject)
        .end(JSON.stringify({ email: `u${index}@burst.example.com` })),
    );
  let [next, accepted] = [0, 0];
  const caller = async () => {
    while (accepted < BURST) {
      const status = await send(next++);
      // A busy machine may shed some.
      if (status === 200) accepted++;
      else expect(status).toBe(503);
    }
  };
  await Promise.all(Array.from({ length: 100 }, caller)).finally(() => agent.destroy());
}

describeOnBothQueues("one application's burst of 10,000", (queue) => {
  let deployment: Deployment;
  beforeAll(async () => {
    await cleanUp();
    const database = await createDatabase();
    await database.setDefaults(STRICT_ISOLATION);
    // About 30 mails a second, so the burst would take five minutes to drain.
    deployment = await Deployment.start({
      queue,
      database,
      relay: { delayMs: 250 },
      settings: { SMTP_POOL_SIZE: '4' },
    });
  });

  test("does not hold back another's mail", async () => {
    const { relay, apis } = deployment.stack;
    const other = await deployment.stack.createApp();
    await burst(deployment);
    for (const api of [...apis, ...apis]) {
      const [before, start] = [relay.mails.length, Date.now()];
      const { mail } = await other.on(api).mailLink();
      const overtakenBy = relay.mails.indexOf(mail) - before;
      deployment.note({ overtakenBy, ms: Date.now() - start, backlog: BURST - before });
      expect(before).toBeLessThan(BURST / 2);
      expect(overtakenBy).toBeLessThan(400);
    }
  });

  test('leaves no job behind, and no long record of jobs', async () => {
    const { database, redis } = deployment.stack;
    // The rest of the burst is withdrawn: its rows are still claimed, but the relay is spared.
    await database.query(`SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
      UPDATE link_requests SET status = 'retired' WHERE id IN (
      SELECT id FROM link_requests WHERE delivery = 'queued' ORDER BY id FOR UPDATE)`);
    await deployment.expectAtRest(120_000);
    const countEvents = async () =>
      redis
        ? withRedis(redis, (client) => client.xlen('bull:mail:events'))
        : (await database.query('SELECT FROM bullmq.event')).length;
    // Redis keeps BullMQ's default of about 10,000. On PostgreSQL it trims only at some events, so a few more may be needed.
    deployment.stack.relay.delayMs = 0;
    await eventually(async () => {
      for (let sent = 0; sent < 10; sent++) await deployment.app.mailLink();
      expect(await countEvents()).toBeLessThan(redis ? 10_500 : 1000);
    }, 90_000);
    const { received } = deployment.stack.relay;
    expect(new Set(received.map(({ to }) => to)).size).toBe(received.length);
    deployment.expectHealthy();
    expect(deployment.stack.logs()).not.toContain('could not serialize');
  });
});
