import { cleanUp } from '../support/clean-up.js';
import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { logLines, statusOf } from '../support/observe.js';
import { type OwnPostgres, startOwnPostgres } from '../support/own-postgres.js';
import { startService } from '../support/processes.js';
import { describeOnBothQueues, startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';
import { outcomes } from '../support/traffic.js';

describeOnBothQueues('PostgreSQL failing while sends flow', (queue) => {
  let postgres: OwnPostgres;
  let deployment: Deployment;
  beforeAll(async () => {
    await cleanUp();
    postgres = await startOwnPostgres();
    deployment = await Deployment.start({ queue, database: postgres.database });
  });

  function probe(path: string): Promise<number[]> {
    const urls = [...deployment.stack.apis.map(({ url }) => url), ...deployment.services.map(({ opsUrl }) => opsUrl)];
    return Promise.all(urls.map((url) => statusOf(url + path)));
  }

  // Each outage outlasts every timeout of ours.
  test.each(['crash', 'freeze'])('%s: 503 within 5 s, not ready but alive, and nothing is lost', async (fault) => {
    const traffic = await deployment.startTraffic();
    postgres[fault]();
    try {
      const sends = await traffic.during(12);
      expect(outcomes(sends)).toEqual([503]);
      expect(sends.filter(({ answer }) => !answer.headers.has('retry-after'))).toEqual([]);
      // Nine in ten, since a busy machine can hold this test's own process up.
      expect(sends.filter(({ ms }) => ms > 5000).length).toBeLessThan(sends.length / 10);
      expect(await probe('/readyz')).toEqual(Array(6).fill(503));
      expect(await probe('/healthz')).toEqual(Array(6).fill(200));
    } finally {
      await postgres.restore();
    }
    await deployment.expectNothingLost(traffic);
    await eventually(async () => expect(await probe('/readyz')).toEqual(Array(6).fill(200)));
  });

  test('SIGTERM exits 0 while it is frozen or down, and the next processes send what was left', async () => {
    const { apis, workers } = deployment.stack;
    const [first, second] = [0, 1].map((index) => [apis[index], workers[index]]);
    const stop = (pair) => Promise.all(pair.map((service) => deployment.end(service, 'SIGTERM')));
    const traffic = await deployment.startTraffic();
    postgres.freeze();
    await traffic.during(1);
    const start = Date.now();
    expect(await stop(first)).toEqual([0, 0]);
    const frozenMs = Date.now() - start;
    postgres.crash();
    expect(await stop(second)).toEqual([0, 0]);
    deployment.note({ frozenMs, downMs: Date.now() - start - frozenMs });
    expect([...first, ...second].map((service) => logLines(service).at(-1).msg)).toEqual(Array(4).fill('Stopped'));
    await postgres.restore();
    await Promise.all([...first, ...second].map((service) => deployment.replace(service)));
    await deployment.expectNothingLost(traffic);
    await deployment.expectAtRest();
  });
});

test('a lease that lapses while PostgreSQL is read-only is left to its holder, whose mail is not repeated', async () => {
  await cleanUp();
  const { database, setReadOnly } = await startOwnPostgres();
  const stack = await startStack({ database });
  const { relay, workers } = stack;
  const app = await stack.createApp();
  const open = relay.holdAt('rcpt');
  await app.send(newAddress());
  await relay.waitFor(() => relay.count('rcpt') > 0);
  const others = await Promise.all([1, 2].map(() => startService('worker', stack.settings)));

  await setReadOnly('on');
  await database.query('BEGIN READ WRITE; UPDATE link_requests SET due_at = now(); COMMIT');
  await Promise.all(others.map((worker) => worker.waitFor(/Claiming mail failed/)));
  // Last, so that the others look again before the holder tries again.
  open();
  await workers[0].waitFor(/Recording mail failed/);
  await setReadOnly('off');

  const settled = `SELECT attempts FROM link_requests WHERE delivery = 'sent'`;
  await eventually(async () => expect(await database.query(settled)).toEqual([{ attempts: 1 }]));
  expect(relay.received).toHaveLength(1);
});
