import { availableParallelism, cpus, loadavg, release, totalmem } from 'node:os';
import { PEER_PACKAGES } from './better-auth.mjs';
import { CONNECTIONS } from './load.mjs';
import { POSTGRES_SETTINGS } from './postgres.mjs';
import { runCommand } from './processes.mjs';
import { number, section } from './report.mjs';

/** What a reader needs to repeat the run. */
export async function describeRun({ postgres, rounds, seconds, profile }) {
  const { server_version } = (await postgres.admin.query('SHOW server_version')).rows[0];
  const redis = /v=(\S+)/.exec(await runCommand('redis-server', ['redis-server', '--version']))?.[1];
  const settings = Object.entries(POSTGRES_SETTINGS).map(([name, value]) => `${name}=${value}`);
  const flags = process.argv.slice(2);
  const lines = [
    `Command: \`${['npm run bench', ...(flags.length > 0 ? ['--', ...flags] : [])].join(' ')}\``,
    `Hardware: ${availableParallelism()} cores of ${cpus()[0].model}, ${number(totalmem() / 2 ** 30)} GiB, ` +
      `shared by every process, the load driver and the SMTP sink too; load average at the start ${loadavg()[0]}`,
    `Software: Linux ${release()}, Node ${process.versions.node}, Redis ${redis}, ` +
      `better-auth ${PEER_PACKAGES['better-auth']}, PostgreSQL ${server_version} (${settings.join(', ')})`,
    `Load: ${CONNECTIONS} connections unless said otherwise, ${seconds} s a phase, a new address for each send`,
    `Rounds: ${rounds} after a warm-up, interleaved; figures are their medians, with the range in brackets`,
    ...(profile ? ['Latchkey ran under the CPU profiler, which slows it and takes memory'] : []),
  ];
  return section('Conditions', lines.map((line) => `- ${line}`).join('\n'));
}
