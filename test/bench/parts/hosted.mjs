import { hostedClient } from '../hosted-client.mjs';
import { REDIRECT_URL, startLatchkey } from '../latchkey.mjs';
import { runLoad } from '../load.mjs';
import { newPerson } from '../people.mjs';
import { measureSignIns, metered, warmUp } from '../phases.mjs';
import { number, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';

const PARTS = ['api', 'worker', 'postgres'];

/** A sign-in through the hosted page and OpenID Connect, beside one through a backend, on the same processes. */
export async function hosted(bench) {
  const { seconds, mailbox } = bench;
  const system = await startLatchkey(bench, 'hosted');
  const flags = ['--app', system.applicationId, '--name', 'Bench', '--redirect-uri', REDIRECT_URL, '--json'];
  const client = hostedClient(system, JSON.parse(await system.cli('clients', 'create', ...flags)));
  await warmUp(bench, system);

  const signedIn = [];
  const measure = (operation) => metered(bench, system, () => runLoad(system.port, { seconds }, operation));
  async function signIn(connection) {
    const person = newPerson();
    const token = new Promise((resolve) => mailbox.expect(person.email, resolve));
    signedIn.push([person, await client.signIn(connection, person, token)]);
  }
  const returnTo = (connection, index) => client.returnTo(connection, ...signedIn[index % signedIn.length]);

  const ways = [
    { name: 'By a backend', run: () => measureSignIns(bench, system, { seconds }) },
    { name: 'On the hosted page', run: () => measure(signIn) },
    { name: 'By single sign-on', run: () => measure(returnTo) },
  ];
  const results = await interleave(bench.rounds, ways, ({ run }) => run());
  const row = (label, cell) => [label, ...results.map(cell)];
  return section(
    'Hosted sign-in',
    table([
      ['A whole sign-in', ...ways.map(({ name }) => name)],
      row('A second', (rounds) => spread(rounds.map(({ rate }) => rate))),
      ...PARTS.map((part) =>
        row(`CPU, ms: ${part}`, (rounds) => number(median(rounds.map(({ cpu }) => cpu[part])), 2)),
      ),
    ]),
  );
}
