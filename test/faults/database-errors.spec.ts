import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { type Answer, ok } from '../support/http.js';
import { lockTablesOverRestart, releaseLastingLock } from '../support/locks.js';
import { type OwnPostgres, startOwnPostgres } from '../support/own-postgres.js';
import { CALLBACK, newAddress } from '../support/test-app.js';

describe('every way for PostgreSQL to fail a request is a 503, never a 500', () => {
  let postgres: OwnPostgres;
  let deployment: Deployment;
  beforeAll(async () => {
    postgres = await startOwnPostgres();
    deployment = await Deployment.start({ database: postgres.database, apis: 1, workers: 1 });
  });

  const OURS = `FROM pg_stat_activity WHERE application_name LIKE 'latchkey%'`;
  const query = (text: string) => postgres.database.query(text);
  const terminate = () => query(`SELECT pg_terminate_backend(pid) ${OURS}`);
  const holdWrites = () =>
    lockTablesOverRestart(postgres.database, 'link_requests, users, sessions, signing_keys IN EXCLUSIVE MODE');
  afterEach(() => releaseLastingLock(postgres.database));

  /** Writes of each kind: batched, raw, through Prisma's models, alone and in a transaction. */
  async function prepareWrites(): Promise<() => Promise<Answer[]>> {
    const { app, stack } = deployment;
    const { user, tokens } = await eventually(() => app.signIn(), 60_000);
    const { token } = await app.mailLink();
    return () =>
      Promise.all([
        app.send(newAddress()),
        app.verify(token),
        app.refresh(tokens.refresh_token),
        app.post('/v1/auth/users', { email: newAddress() }),
        app.patch(`/v1/auth/users/${user.id}`, { status: 'disabled' }),
        stack.admin.post('/v1/applications', { name: 'Other', redirect_uris: [CALLBACK] }),
      ]);
  }

  function expectUnavailable(answers: Answer[]): void {
    deployment.note({});
    deployment.expectHealthy();
    expect(answers.map(({ error }) => error?.code)).toEqual(answers.map(() => 'unavailable'));
  }

  test.each([
    ['its connections are terminated', terminate],
    ['its statements are cancelled', () => query(`SELECT pg_cancel_backend(pid) ${OURS}`)],
    ['it shuts down', () => postgres.stop('fast')],
    ['it quits at once', () => postgres.stop('immediate')],
    ['it is killed', () => postgres.crash()],
  ])('mid-transaction, %s', async (_name, fault) => {
    const write = await prepareWrites();
    const lock = await holdWrites();
    const answers = write();
    // The worker may be waiting too, to record the last mail, but is not sure to be.
    await lock.untilWaiting(6);
    await fault();
    const results = await answers;
    await postgres.restore();
    expectUnavailable(results);
  });

  test('while the tables stay locked', async () => {
    const write = await prepareWrites();
    await holdWrites();
    expectUnavailable(await write());
  });

  test('when it is read-only, as after a failover', async () => {
    const write = await prepareWrites();
    await postgres.setReadOnly('on');
    expectUnavailable(await write().finally(() => postgres.setReadOnly('off')));
  });

  test('while connections are cut again and again, between and within statements', async () => {
    const { app } = deployment;
    const { user } = await eventually(() => app.signIn(), 60_000);
    const statuses = new Set<number>();
    let cutting = true;
    const callers = Array.from({ length: 6 }, async (_, index) => {
      while (cutting) {
        const call =
          index % 2 ? app.send(newAddress()) : app.patch(`/v1/auth/users/${user.id}`, { name: newAddress() });
        statuses.add((await call).status);
      }
    });
    for (let cuts = 0; cuts < 60; cuts++) await terminate();
    cutting = false;
    await Promise.all(callers);
    deployment.note({});
    deployment.expectHealthy();
    expect([...statuses].filter((status) => status !== 200)).toEqual([503]);
    await eventually(async () => ok(await app.send(newAddress())));
    await deployment.expectAtRest();
  });
});
