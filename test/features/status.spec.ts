import { eventually } from '../support/eventually.js';
import { startService } from '../support/processes.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

// One deployment's life, in order.
describe('latchkey status', () => {
  let stack: Stack;
  let app: TestApp;
  beforeAll(async () => {
    stack = await startStack({ relay: { password: 'hunter2' } });
    app = await stack.createApp();
  });
  const heartbeats = () => stack.database.query('SELECT * FROM workers ORDER BY started_at');

  test('shows a worker as soon as it is ready, and doctor sees it too', async () => {
    const [{ code, json }, doctor] = await Promise.all([stack.cli(['status', '--json']), stack.cli(['doctor'])]);
    const way = { way: 'main', kind: 'smtp', state: 'open', reason: null, cause: null };
    expect([code, json]).toEqual([
      0,
      {
        workers: [expect.objectContaining({ pid: stack.workers[0].process.pid, ways: [way] })],
        waiting_mail: { count: 0, oldest_age_seconds: null, exact: true },
        ways: [{ ...way, workers: 1 }],
      },
    ]);
    expect(doctor.stdout).toMatch(/^ok +workers +1 seen/m);
  });

  test('says what waits and why, without an address or a password, until mail flows again', async () => {
    stack.relay.judge = (step, { to }) => step === 'rcpt' && `421 4.3.2 Going down, hunter2; no mail for <${to}>`;
    const emails = [newAddress(), newAddress()];
    await app.send(emails[0]);
    await app.post('/v1/auth/magic-link/invite', { email: emails[1] });
    await stack.database.query(
      `UPDATE link_requests SET created_at = now() - interval '5 min' WHERE kind <> 'sign_in'`,
    );
    await eventually(async () => (await heartbeats())[0].ways[0].state === 'paused');
    const { code, stdout } = await stack.cli(['status']);
    expect([code, ...stdout.trimEnd().split('\n')]).toEqual([
      0,
      'workers       1 live',
      expect.stringMatching(/^ {14}\S+, pid \d+, version \d\S+, since \S+Z; main: paused$/),
      expect.stringMatching(/^waiting mail {2}2, the oldest for [56] min$/),
      expect.stringMatching(/^way out {7}smtp, paused \(outage\) on 1 of 1 workers: .*421 4.3.2 Going down/),
    ]);
    expect(JSON.stringify(await heartbeats())).not.toMatch(/@|hunter2/);

    stack.relay.judge = undefined;
    await eventually(async () => (await heartbeats())[0].ways[0].state === 'open', 90_000);
  });

  test('a killed worker counts for 30 s more, and then it fails; a huge pile is not read to its end', async () => {
    await stack.workers[0].stop('SIGKILL');
    // Again if need be, since its last heartbeat may still be on its way.
    await eventually(async () => {
      await stack.database.query(`UPDATE workers SET seen_at = now() - interval '31 s'`);
      expect((await stack.cli(['status'])).code).toBe(1);
    });
    // The console's mail, which belongs to no application's row, counts too.
    await stack.database.query(
      `INSERT INTO link_requests
         (id, application_id, seed, token_hash, redirect_url, via_confirm, has_code, delivery, due_at, expires_at)
       SELECT 'mlr_' || n, $1, '', n, '', false, false, 'queued', now(), now() FROM generate_series(1, 20500) n`,
      ['latchkey-console'],
    );
    const { code, json, stderr } = await stack.cli(['status', '--json']);
    expect([code, stderr]).toEqual([1, 'latchkey: No worker has been seen for 30 s\n']);
    expect(json).toMatchObject({ workers: [], ways: [], waiting_mail: { exact: false } });
    expect(json.waiting_mail.count).toBeGreaterThanOrEqual(20_000);
    await stack.database.query('DELETE FROM link_requests');
  });

  test("the next worker clears a dead one's row away, and removes its own when it stops", async () => {
    await stack.database.query(`UPDATE workers SET seen_at = now() - interval '61 min'`);
    const worker = await startService('worker', stack.settings);
    await eventually(async () => expect(await heartbeats()).toMatchObject([{ pid: worker.process.pid }]));
    expect([await worker.stop(), await heartbeats()]).toEqual([0, []]);
  });
});
