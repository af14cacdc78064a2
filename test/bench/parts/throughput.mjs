import { startPeer } from '../better-auth.mjs';
import { startLatchkey } from '../latchkey.mjs';
import { measureRates, RATES, warmUp } from '../phases.mjs';
import { number, section, spread, table, verdict } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';
import { peakMemory } from '../usage.mjs';

const TARGET_RATIOS = { sends: 3, verifies: 6, signIns: 2.5, mails: 1.5 };
const MEMORY_LIMIT_MB = 400;

const TITLES = {
  latchkey: 'Latchkey',
  'peer-awaited': 'better-auth, mail awaited',
  'peer-unawaited': 'better-auth, not awaited',
};
const SYSTEM_CPU = { api: 'API', worker: 'Worker', postgres: 'PostgreSQL', redis: 'Redis' };
const OTHER_CPU = { driver: 'Load driver', sink: 'SMTP sink', other: 'Rest of the machine' };

/** Latchkey against better-auth: rates, latency, CPU and memory. */
export async function throughput(bench) {
  const systems = [];
  for (const name of bench.systems) systems.push(await (name === 'latchkey' ? startLatchkey : startPeer)(bench, name));
  for (const system of systems) await warmUp(bench, system);

  const results = await interleave(bench.rounds, systems, async (system) => {
    const result = await measureRates(bench, system);
    // Otherwise autovacuum would tidy up after this system during the next one's turn.
    await system.database.client.query('VACUUM (ANALYZE)');
    return result;
  });

  const columns = systems.map((system, index) => ({ ...system, rounds: results[index] }));
  const tables = [rateTable, ratioTable, latencyTable, cpuTable, memoryTable];
  return section('Throughput', ...tables.map((build) => build(columns)));
}

function head(corner, columns) {
  return [corner, ...columns.map(({ name }) => TITLES[name])];
}

function rates({ rounds }, key) {
  return rounds.map((round) => round[key].rate);
}

function rateTable(columns) {
  const sizes = columns.map(({ name, rounds }) => `${number(rounds[0].mails.bytes)} bytes (${TITLES[name]})`);
  const rows = RATES.map(({ key, label }) => [label, ...columns.map((column) => spread(rates(column, key)))]);
  return `${table([head('A second', columns), ...rows])}\n\nA mail is ${sizes.join(', ')}.`;
}

function ratioTable(columns) {
  const [latchkey, ...peers] = columns;
  if (latchkey.name !== 'latchkey' || peers.length === 0) return undefined;
  const rows = RATES.map(({ key, label }) => {
    const ratio = median(rates(latchkey, key)) / Math.max(...peers.map((peer) => median(rates(peer, key))));
    return [label, `${number(ratio, 2)}×`, `${TARGET_RATIOS[key]}×`, verdict(ratio >= TARGET_RATIOS[key])];
  });
  const corner = peers.length > 1 ? "Against the peer's better set-up" : `Against ${TITLES[peers[0].name]}`;
  return table([[corner, 'Latchkey', 'Target', 'Met'], ...rows]);
}

function latencyTable(columns) {
  const cell = ({ rounds }, key) =>
    ['p50', 'p99'].map((which) => number(median(rounds.map((round) => round[key][which])), 1)).join(' / ');
  const timed = RATES.filter(({ key }) => key !== 'mails');
  const rows = timed.map(({ key, label }) => [label, ...columns.map((column) => cell(column, key))]);
  return table([head('p50 / p99, ms', columns), ...rows]);
}

function cpuTable(columns) {
  const cell = ({ rounds }, names) => {
    const present = names.filter((name) => name in rounds[0].signIns.cpu);
    if (present.length === 0) return '–';
    const totals = rounds.map(({ signIns }) => present.reduce((sum, name) => sum + signIns.cpu[name], 0));
    // The machine's count is sampled, so the remainder can come out just below zero.
    return number(Math.max(0, median(totals)), 3);
  };
  const row = (label, names) => [label, ...columns.map((column) => cell(column, names))];
  const rows = (labels) => Object.entries(labels).map(([name, label]) => row(label, [name]));
  const total = row('**The system in all**', Object.keys(SYSTEM_CPU));
  return table([head('CPU for a whole sign-in, ms', columns), ...rows(SYSTEM_CPU), total, ...rows(OTHER_CPU)]);
}

function memoryTable(columns) {
  const peaks = columns.map(({ pids }) => ({
    api: peakMemory(pids.api),
    worker: pids.worker && peakMemory(pids.worker),
  }));
  const totals = peaks.map(({ api, worker = 0 }) => api + worker);
  const met = columns.map(({ name }, index) => (name === 'latchkey' ? verdict(totals[index] < MEMORY_LIMIT_MB) : '–'));
  return table([
    head('Peak RSS over all rounds, MB', columns),
    ['API', ...peaks.map(({ api }) => number(api))],
    ['Worker', ...peaks.map(({ worker }) => (worker ? number(worker) : '–'))],
    ['**Together**', ...totals.map((total) => number(total))],
    [`Under ${MEMORY_LIMIT_MB}`, ...met],
  ]);
}
