import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { holdLock, lockTables } from '../support/locks.js';
import { logLines } from '../support/observe.js';
import { startService } from '../support/processes.js';
import { describeOnBothQueues, startStack } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';
import { outcomes } from '../support/traffic.js';

describeOnBothQueues('processes that end while sends flow', (queue) => {
  let deployment: Deployment;
  beforeAll(async () => void (deployment = await Deployment.start({ queue })));

  test('a rolling restart by SIGTERM fails no send, exits 0 and mails nothing twice', async () => {
    const { apis, workers, relay } = deployment.stack;
    // Slow enough that a worker always has mail in hand.
    relay.delayMs = 1500;
    const traffic = await deployment.startTraffic();
    for (const index of [0, 1]) {
      const leaving = [apis[index], workers[index]];
      const exits = leaving.map((service) => deployment.end(service, 'SIGTERM'));
      traffic.apis = [apis[1 - index]];
      expect(await Promise.all(exits)).toEqual([0, 0]);
      expect(leaving.map((service) => logLines(service).at(-1).msg)).toEqual(['Stopped', 'Stopped']);
      await Promise.all(leaving.map((service) => deployment.replace(service)));
    }
    traffic.apis = apis;
    await deployment.expectNothingLost(traffic);
    await deployment.expectAtRest();
    expect(outcomes(traffic.sends)).toEqual([200]);
    expect(relay.received).toHaveLength(traffic.sends.length);
  });

  test('kill -9 of an API process loses no answered send', async () => {
    deployment.stack.relay.delayMs = 0;
    const traffic = await deployment.startTraffic();
    const [victim] = deployment.stack.apis;
    expect(await deployment.end(victim, 'SIGKILL')).toBe('SIGKILL');
    expect(outcomes(await traffic.next(6))).toEqual([200, 'no answer']);
    await deployment.replace(victim);
    await deployment.expectNothingLost(traffic);
  });

  test('after kill -9 of a worker, the other sends the mail that it had in hand', async () => {
    const { relay, workers } = deployment.stack;
    // The other one is held still for a moment, so that the mail in hand is sure to be the victim's.
    const traffic = await deployment.startTraffic();
    workers[1].process.kill('SIGSTOP');
    await traffic.next(3);
    relay.silentAt = 'rcpt';
    const before = relay.count('rcpt');
    await relay.waitFor(() => relay.count('rcpt') >= before + 5);
    await deployment.end(workers[0], 'SIGKILL');
    relay.silentAt = undefined;
    workers[1].process.kill('SIGCONT');
    await deployment.expectNothingLost(traffic);
    await deployment.expectAtRest();
  });
});

test('a killed worker repeats no more mails than it has connections, however many it had in hand', async () => {
  const stack = await startStack({ workers: 0, settings: { SMTP_POOL_SIZE: '3' } });
  const { database, relay } = stack;
  const app = await stack.createApp();
  await Promise.all(Array.from({ length: 20 }, () => app.send(newAddress())));
  const open = relay.holdAt('rcpt');
  const victim = await startService('worker', stack.settings);
  await eventually(async () =>
    expect(await database.query('SELECT FROM link_requests WHERE attempts = 1')).toHaveLength(6),
  );

  // The relay takes whatever it is offered, and no outcome can be stored.
  const lock = await lockTables(database, 'link_requests');
  open();
  await victim.waitFor(/Recording mail failed/);
  await victim.stop('SIGKILL');
  await lock.release();
  expect(relay.mails).toHaveLength(3);

  await database.query(`UPDATE link_requests SET due_at = now() WHERE delivery = 'queued'`);
  await startService('worker', stack.settings);
  await eventually(async () =>
    expect(await database.query(`SELECT FROM link_requests WHERE delivery = 'sent'`)).toHaveLength(20),
  );
  expect(new Set(relay.mails.map(({ to }) => to)).size).toBe(20);
  expect(relay.mails.length).toBeLessThanOrEqual(23);
});

test('mails whose rows are locked keep no place from the others', async () => {
  const stack = await startStack({ settings: { SMTP_POOL_SIZE: '1' } });
  const { database, relay } = stack;
  const app = await stack.createApp();
  const [first, second] = [newAddress(), newAddress()];
  const open = relay.holdAt('rcpt');
  await app.send(first);
  await relay.waitFor(() => relay.count('rcpt') > 0);
  const lock = await holdLock(database, 'SELECT FROM link_requests FOR UPDATE');
  open();
  await app.send(second);
  await relay.waitForMail(second);
  await lock.release();
  await eventually(async () =>
    expect(await database.query(`SELECT FROM link_requests WHERE delivery = 'sent'`)).toHaveLength(2),
  );
  expect(relay.mails.map(({ to }) => to)).toEqual([first, second]);
});
