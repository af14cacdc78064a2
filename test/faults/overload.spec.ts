import { once } from 'node:events';
import { connect } from 'node:net';
import { eventually } from '../support/eventually.js';
import { lockTables } from '../support/locks.js';
import { logLines, statusOf } from '../support/observe.js';
import { type Stack, startStack } from '../support/stack.js';
import { newAddress, type TestApp } from '../support/test-app.js';

const PLACES = 5;

describe('an API process under pressure', () => {
  let stack: Stack;
  let app: TestApp;
  beforeAll(async () => {
    stack = await startStack({ workers: 0, settings: { MAX_REQUESTS_IN_FLIGHT: String(PLACES) } });
    app = await stack.createApp();
    // Opens the connections now: a held request has only 4.5 s, and a cold process on a busy machine would use them up.
    await eventually(expectAllPlacesFree);
  });
  afterEach(() => expect(logLines(stack.apis[0]).filter(({ level }) => level === 'error')).toEqual([]));

  const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
  const list = () => app.get('/v1/auth/users');
  const head = (line: string, more = {}) =>
    [`${line} HTTP/1.1`, ...Object.entries({ host: 'localhost', ...app.headers, ...more }).map((h) => h.join(': '))]
      .join('\r\n')
      .concat('\r\n\r\n');
  const sendHead = (length: number) =>
    head('POST /v1/auth/magic-link/send', { 'content-type': 'application/json', 'content-length': length });

  function open(text: string) {
    const socket = connect(Number(stack.apis[0].settings.PORT), '127.0.0.1').on('error', () => undefined);
    let heard = '';
    socket.on('data', (chunk) => (heard += chunk)).write(text);
    return { socket, answer: new Promise<string>((resolve) => socket.on('close', () => resolve(heard))) };
  }

  /** Fills every place at once, and finds that there is no further one. */
  async function expectAllPlacesFree(): Promise<void> {
    const lock = await lockTables(stack.database, 'users');
    const answers = times(PLACES + 1, list);
    await Promise.race(answers);
    await lock.release();
    const statuses = (await Promise.all(answers)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([...times(PLACES, () => 200), 503]);
  }

  test('what exceeds MAX_REQUESTS_IN_FLIGHT gets 503 and Retry-After, stores nothing, and spares the probes', async () => {
    const lock = await lockTables(stack.database, 'users');
    const held = times(PLACES, list);
    await lock.untilWaiting(PLACES);
    const shed = await Promise.all(times(3, () => app.send(newAddress())));
    const probes = await Promise.all(['/healthz', '/readyz'].map((path) => statusOf(stack.url + path)));
    await lock.release();
    for (const { status, headers, error } of shed) {
      expect([status, headers.get('retry-after'), error.message]).toEqual([
        503,
        '2',
        expect.stringMatching(/overloaded/),
      ]);
    }
    expect(probes).toEqual([200, 200]);
    expect((await Promise.all(held)).map(({ status }) => status)).toEqual(times(PLACES, () => 200));
    expect(await stack.database.query('SELECT FROM link_requests')).toEqual([]);
    await expectAllPlacesFree();
  });

  test('a caller that hangs up keeps its place while its work runs, and no longer', async () => {
    const lock = await lockTables(stack.database, 'users');
    const callers = times(PLACES, () => open(head('GET /v1/auth/users')));
    await lock.untilWaiting(PLACES);
    for (const { socket } of callers) socket.destroy();
    expect((await list()).error.message).toMatch(/overloaded/);
    await lock.release();
    const abandoned = () => logLines(stack.apis[0]).filter(({ msg }) => msg.includes('hung up'));
    await eventually(() => abandoned().length === PLACES);
    // Their work ended, not their time.
    expect(abandoned().map(({ status }) => status)).toEqual(times(PLACES, () => 200));
    await expectAllPlacesFree();
  });

  test('requests that run out of time give their places back, once', async () => {
    const lock = await lockTables(stack.database, 'users');
    const late = await Promise.all(times(PLACES, list));
    await lock.release();
    expect(late.map(({ error }) => error.message)).toEqual(times(PLACES, () => expect.stringMatching(/in time/)));
    await expectAllPlacesFree();
  });

  test('stalled headers, stalled bodies and trickled bodies hold no place, and end with 408', async () => {
    const trickle = open(sendHead(5000));
    const drip = setInterval(() => trickle.socket.write(' '), 200);
    const slow = [
      trickle,
      open('POST /v1/auth/magic-link/send HTTP/1.1\r\n'),
      ...times(20, () => open(`${sendHead(99)}{`)),
    ];
    try {
      await expectAllPlacesFree();
      for (const { answer } of slow) expect(await answer).toMatch(/^HTTP\/1.1 408 [^]*"request_timeout"/);
    } finally {
      clearInterval(drip);
    }
  });

  test('SIGTERM answers what is in flight, and exits 0 despite an idle and a stalled caller', async () => {
    const [api] = stack.apis;
    const [idle, stalled] = [open(head('GET /healthz')), open(`${sendHead(99)}{`)];
    await once(idle.socket, 'data');
    const lock = await lockTables(stack.database, 'link_requests');
    const sent = app.send(newAddress());
    await lock.untilWaiting(1);
    const exit = api.stop('SIGTERM');
    await idle.answer;
    expect(await statusOf(`${api.opsUrl}/readyz`)).toBe(503);
    await lock.release();
    expect([(await sent).status, await exit, logLines(api).at(-1).msg]).toEqual([200, 0, 'Stopped']);
    await stalled.answer;
  });
});
