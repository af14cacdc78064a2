// Tables that set subjects side by side. A column is `{ title, rounds }`, and `pick` takes one result out of a round.
import { number, spread, table } from './report.mjs';
import { median } from './statistics.mjs';

const SYSTEM_CPU = { api: 'API', worker: 'Worker', postgres: 'PostgreSQL', redis: 'Redis' };
const OTHER_CPU = { driver: 'Load driver', sink: 'SMTP sink', other: 'Rest of the machine' };

export function asColumns(subjects, results) {
  return subjects.map((subject, index) => ({ title: subject.name, ...subject, rounds: results[index] }));
}

/** `figures` are `[label, pick, decimals]`. */
export function figureTable(corner, columns, figures) {
  const rows = figures.map(([label, pick, decimals]) => [
    label,
    ...columns.map(({ rounds }) => spread(rounds.map(pick), decimals)),
  ]);
  return table([[corner, ...columns.map(({ title }) => title)], ...rows]);
}

/** The first column's figures over each other's. They are divided within a round, where both met the same machine. */
export function ratioTable([first, ...others], figures) {
  if (others.length === 0) return undefined;
  const ratios = ({ rounds }, pick) => rounds.map((round, index) => pick(first.rounds[index]) / pick(round));
  const rows = figures.map(([label, pick]) => [label, ...others.map((other) => spread(ratios(other, pick), 2))]);
  return table([[`${first.title}, as a multiple of`, ...others.map(({ title }) => title)], ...rows]);
}

export function cpuTable(operation, columns, pick = (round) => round) {
  const cell = ({ rounds }, names) => {
    const present = names.filter((name) => name in pick(rounds[0]).cpu);
    if (present.length === 0) return '–';
    const totals = rounds.map((round) => present.reduce((sum, name) => sum + pick(round).cpu[name], 0));
    // The machine's count is sampled, so the remainder can come out just below zero.
    return number(Math.max(0, median(totals)), 3);
  };
  const row = (label, names) => [label, ...columns.map((column) => cell(column, names))];
  const rows = (labels) => Object.entries(labels).map(([name, label]) => row(label, [name]));
  const head = [`CPU for ${operation}, ms`, ...columns.map(({ title }) => title)];
  return table([head, ...rows(SYSTEM_CPU), row('**The system in all**', Object.keys(SYSTEM_CPU)), ...rows(OTHER_CPU)]);
}

/** All that is told of one kind of load: its rate, its latency and its CPU. */
export function loadTables(operation, columns) {
  const rate = ['A second', ({ rate }) => rate];
  const latency = ['p50', 'p99'].map((which) => [`${which}, ms`, (round) => round[which], 1]);
  return [figureTable('', columns, [rate, ...latency]), ratioTable(columns, [rate]), cpuTable(operation, columns)];
}
