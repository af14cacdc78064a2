import { median } from './statistics.mjs';

export function progress(text) {
  console.error(`[${(performance.now() / 1000).toFixed(0).padStart(4)} s] ${text}`);
}

export function section(title, ...blocks) {
  return [`## ${title}`, ...blocks.filter(Boolean)].join('\n\n');
}

/** A Markdown table that also lines up in a terminal. The first row is its head. */
export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

export function number(value, decimals = 0) {
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** The median, with the lowest and highest of the rounds. */
export function spread(values, decimals = 0) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    number(value, decimals),
  );
  return values.length > 1 ? `${middle} (${low}–${high})` : middle;
}

export function percent(change) {
  return `${change < 0 ? '−' : '+'}${number(Math.abs(change) * 100, 1)}%`;
}
