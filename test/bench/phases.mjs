// The kinds of load. Each ends only when its mail has arrived and the system is idle, so none bleeds into the next.
import { runLoad } from './load.mjs';
import { newPerson } from './people.mjs';
import { progress } from './report.mjs';
import { meterCpu } from './usage.mjs';

export const RATES = [
  { key: 'sends', label: 'Sends' },
  { key: 'verifies', label: 'Verifies' },
  { key: 'signIns', label: 'Whole sign-ins' },
  { key: 'mails', label: 'Mails delivered' },
];

/** By count, not time, so that V8 optimises a slower system as far as a faster one. */
export function warmUp(bench, system) {
  progress(`${system.name}: first sign-ins`);
  return measureSignIns(bench, system, { seconds: 60, limit: bench.seconds * 700 });
}

/** One round for one system: a result for each of RATES. */
export async function measureRates(bench, system) {
  const { seconds } = bench;
  const { sends, mails, links } = await measureSends(bench, system, { seconds });
  const verifies = await metered(bench, system, () => measureVerifies(system, links, { seconds }));
  const signIns = await measureSignIns(bench, system, { seconds });
  return { sends, mails, verifies, signIns };
}

/** Mails are timed from the first send to the last arrival, so a backlog counts against the system that built it. */
export async function measureSends(bench, system, load) {
  const { mailbox } = bench;
  const bytesBefore = mailbox.bytes;
  const links = [];
  function send(connection) {
    const person = newPerson();
    mailbox.expect(person.email, (token) => links.push({ person, token }));
    return system.send(connection, person);
  }
  const sends = await metered(bench, system, () => runLoad(system.port, load, send));
  const rate = links.length / ((mailbox.lastArrivalAt - sends.startedAt) / 1000);
  return { sends, links, mails: { rate, bytes: (mailbox.bytes - bytesBefore) / links.length } };
}

/** Ends early if the links run out. */
export function measureVerifies(system, links, load) {
  return runLoad(system.port, { ...load, limit: links.length }, (connection, index) =>
    system.verify(connection, links[index].person, links[index].token),
  );
}

/** Each connection sends, waits for the mail, and verifies its token. `sessions` gains each, if it is given. */
export function measureSignIns(bench, system, load, sessions) {
  async function signIn(connection) {
    const person = newPerson();
    const link = new Promise((resolve) => bench.mailbox.expect(person.email, resolve));
    await system.send(connection, person);
    const token = await system.verify(connection, person, await link);
    sessions?.push({ person, token });
  }
  return metered(bench, system, () => runLoad(system.port, load, signIn));
}

export async function openSessions(bench, system, count) {
  const sessions = [];
  await measureSignIns(bench, system, { seconds: 120, limit: count }, sessions);
  return sessions;
}

/** A session leaves the line for its refresh, and joins the end of it with its new token. */
export function measureRefreshes(bench, system, sessions) {
  async function refresh(connection) {
    const { person, token } = sessions.shift();
    sessions.push({ person, token: await system.refresh(connection, person, token) });
  }
  return metered(bench, system, () => runLoad(system.port, { seconds: bench.seconds }, refresh));
}

/** Runs a load until the system is idle again, and adds `cpu`: each process's milliseconds for one operation. */
export async function metered(bench, system, run) {
  const { mailbox, postgres } = bench;
  const cpuUsed = meterCpu({ ...system.pids, postgres: postgres.pid, sink: mailbox.pid, driver: process.pid });
  const result = await run();
  await drain(bench, system);
  const cpu = Object.fromEntries(Object.entries(cpuUsed()).map(([name, ms]) => [name, ms / result.count]));
  return { ...result, cpu };
}

/** Sends to one person, and answers how many milliseconds the answer took. */
export async function timeSend({ mailbox }, system, connection, person) {
  mailbox.expect(person.email);
  const start = performance.now();
  await system.send(connection, person);
  return performance.now() - start;
}

export async function drain({ mailbox }, system) {
  await mailbox.drain();
  await system.waitUntilRecorded?.();
}
