import { measureRates, RATES } from '../phases.mjs';
import { number, section, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';
import { startSystems } from '../systems.mjs';
import { asColumns, cpuTable, figureTable, ratioTable } from '../tables.mjs';
import { peakMemory } from '../usage.mjs';

/** Latchkey against the bare server and better-auth, flat out: rates, latency, CPU and memory. */
export async function throughput(bench) {
  const systems = await startSystems(bench, bench.systems);
  const results = await interleave(bench.rounds, systems, async (system) => {
    const result = await measureRates(bench, system);
    // Otherwise autovacuum would tidy up after this system during the next one's turn.
    await system.database.client.query('VACUUM (ANALYZE)');
    return result;
  });

  const columns = asColumns(systems, results);
  const rates = RATES.map(({ key, label }) => [label, (round) => round[key].rate]);
  const sizes = columns.map(({ title, rounds }) => `${number(rounds[0].mails.bytes)} bytes (${title})`);
  return section(
    'Throughput',
    figureTable('A second', columns, rates),
    `A mail is ${sizes.join(', ')}.`,
    ratioTable(columns, rates),
    latencyTable(columns),
    cpuTable('a send and its mail', columns, ({ sends }) => sends),
    cpuTable('a verify', columns, ({ verifies }) => verifies),
    cpuTable('a whole sign-in', columns, ({ signIns }) => signIns),
    memoryTable(columns),
  );
}

function latencyTable(columns) {
  const cell = ({ rounds }, key) =>
    ['p50', 'p99'].map((which) => number(median(rounds.map((round) => round[key][which])), 1)).join(' / ');
  const timed = RATES.filter(({ key }) => key !== 'mails');
  const rows = timed.map(({ key, label }) => [label, ...columns.map((column) => cell(column, key))]);
  return table([['p50 / p99, ms', ...columns.map(({ title }) => title)], ...rows]);
}

function memoryTable(columns) {
  const peaks = columns.map(({ pids }) => [peakMemory(pids.api), pids.worker && peakMemory(pids.worker)]);
  return table([
    ['Peak RSS over all rounds, MB', ...columns.map(({ title }) => title)],
    ['API', ...peaks.map(([api]) => number(api))],
    ['Worker', ...peaks.map(([, worker]) => (worker ? number(worker) : '–'))],
    ['**Together**', ...peaks.map(([api, worker = 0]) => number(api + worker))],
  ]);
}
