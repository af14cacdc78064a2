import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { ok } from '../support/http.js';
import { describeOnBothQueues } from '../support/stack.js';
import { newAddress } from '../support/test-app.js';

describeOnBothQueues('a backlog with no fault', (queue) => {
  test('no mail goes out twice, though it waits long and its relay takes longer than the lease', async () => {
    // One connection for each worker, so that the rest wait in their rows.
    const deployment = await Deployment.start({ queue, settings: { SMTP_POOL_SIZE: '1' } });
    const { relay, apis, database } = deployment.stack;
    // 27 s for a mail, with no single silence long enough to be a timeout.
    relay.before = (step) => new Promise((resolve) => setTimeout(resolve, step === 'connect' ? 0 : 9000));
    const send = (index: number) =>
      eventually(async () => ok(await deployment.app.on(apis[index % 2]).send(newAddress())));
    for (let round = 0; round < 5; round++) await Promise.all(Array.from({ length: 20 }, (_, index) => send(index)));

    await relay.waitFor(() => relay.mails.length > 0);
    expect((await database.query('SELECT FROM link_requests WHERE attempts = 0')).length).toBeGreaterThan(80);
    relay.before = undefined;
    await deployment.expectAtRest();
    const stored = (await database.query('SELECT email FROM link_requests')).map(({ email }) => email);
    expect(relay.received.map(({ to }) => to).sort()).toEqual(stored.sort());
    expect(await database.query('SELECT DISTINCT delivery, attempts FROM link_requests')).toEqual([
      { delivery: 'sent', attempts: 1 },
    ]);
    deployment.expectHealthy();
  });
});
