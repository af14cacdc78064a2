import { randomBytes } from 'node:crypto';
import { postRequest, wrongAnswer } from '../http-connection.mjs';
import { backendRequests, REDIRECT_URL, startLatchkey } from '../latchkey.mjs';
import { runLoad } from '../load.mjs';
import { measureSends, warmUp } from '../phases.mjs';
import { progress, section } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { asColumns, figureTable, loadTables } from '../tables.mjs';

const APPLICATIONS = 1000;

/** Sends that each go to an application drawn at random, against sends to one, on the same processes. */
export async function applications(bench) {
  const adminToken = randomBytes(32).toString('hex');
  const system = await startLatchkey({ ...bench, settings: { ADMIN_TOKEN: adminToken } }, 'applications');
  const backends = await createApplications(system, adminToken);
  await warmUp(bench, system);

  const sendingBy = (choose) => ({ ...system, send: (...request) => backends[choose()].send(...request) });
  let turn = 0;
  const inTurn = sendingBy(() => turn++ % APPLICATIONS);
  // They are to be active, so none is met for the first time in a round.
  await measureSends(bench, inTurn, { seconds: 600, limit: APPLICATIONS });

  const ways = [
    { ...sendingBy(() => Math.floor(Math.random() * APPLICATIONS)), name: '1,000 applications' },
    { ...sendingBy(() => 0), name: 'One application' },
  ];
  const results = await interleave(bench.rounds, ways, async (way) => {
    const { sends, mails } = await measureSends(bench, way, { seconds: bench.seconds });
    await system.database.client.query('VACUUM (ANALYZE)');
    return { ...sends, mails };
  });
  const columns = asColumns(ways, results);
  return section(
    'Sends over many applications',
    ...loadTables('a send and its mail', columns),
    figureTable('A second', columns, [['Mails delivered', ({ mails }) => mails.rate]]),
  );
}

async function createApplications({ name, port }, adminToken) {
  progress(`creating ${APPLICATIONS} applications`);
  const headers = `Host: 127.0.0.1:${port}\r\nAuthorization: Bearer ${adminToken}\r\n`;
  const backends = [];
  await runLoad(port, { seconds: 600, limit: APPLICATIONS, connections: 4 }, async (connection, index) => {
    const fields = { name: `Bench ${index}`, redirect_uris: [REDIRECT_URL] };
    const answer = await connection.request(postRequest('/v1/applications', headers, fields));
    if (answer.status !== 201) throw wrongAnswer('the creation of an application', answer);
    backends.push(backendRequests(name, port, JSON.parse(answer.body).data));
  });
  return backends;
}
