import { setTimeout as sleep } from 'node:timers/promises';
import { newPerson } from '../people.mjs';
import { number, progress } from '../report.mjs';
import { REDIRECT_URL } from './size-install.mjs';
import { callerOf } from './size-timings.mjs';

const PAUSE_MS = 100;

/** `latchkey migrate`, while 0.1.0 signs people in. An install that was kept has been through that already. */
export async function measureUpgrade({ mailbox }, install, timings) {
  const { client, released, current } = install;
  if ((await client.query('SELECT FROM _prisma_migrations')).rowCount > 1) return void (await current.cli('migrate'));
  progress('size: measureUpgrade');
  const [api, worker] = [await released.startApi(), released.startWorker()];
  const call = callerOf(api, install, install.applications[0]);
  // The first waits for the worker to start.
  await signIn(mailbox, call);
  await timings.once('migrate from 0.1.0, which serves meanwhile', () =>
    whileSigningIn(mailbox, call, () => current.cli('migrate')),
  );
  await Promise.all([api.stop(), worker.stop()]);
}

/** Signs one new person in after another until `work` ends, and says how that went. */
export async function whileSigningIn(mailbox, call, work) {
  const times = [];
  const timed = async (...request) => {
    const start = performance.now();
    await call(...request);
    times.push(performance.now() - start);
  };
  let working = true;
  const traffic = async () => {
    for (; working; await sleep(PAUSE_MS)) await signIn(mailbox, timed);
  };
  const ends = await Promise.allSettled([work().finally(() => (working = false)), traffic()]);
  for (const { reason } of ends) if (reason) throw reason;
  return `${number(times.length / 2)} sign-ins, slowest request ${number(Math.max(...times))} ms`;
}

async function signIn(mailbox, call) {
  const { email } = newPerson();
  let token;
  mailbox.expect(email, (mailed) => (token = mailed));
  await call('POST', '/v1/auth/magic-link/send', { email, redirect_url: REDIRECT_URL });
  await mailbox.drain();
  await call('POST', '/v1/auth/magic-link/verify', { token });
}
