import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { SYSTEMS } from './systems.mjs';

const SYSTEM_NAMES = Object.keys(SYSTEMS);

const FLAGS = {
  only: { type: 'string', multiple: true },
  system: { type: 'string', multiple: true },
  rounds: { type: 'string', default: '5' },
  seconds: { type: 'string', default: '3' },
  stored: { type: 'string', default: '1000000' },
  rows: { type: 'string', default: '10000000' },
  keep: { type: 'string' },
  profile: { type: 'string' },
  dist: { type: 'string', default: fileURLToPath(new URL('../../dist', import.meta.url)) },
  help: { type: 'boolean' },
};

const usage = (parts, usual) => `Usage: npm run bench -- [flags]

  --only A,B      parts to run: ${parts.join(', ')}
                  (default: ${usual.join(', ')})
  --system A,B    systems in the parts throughput and lone: ${SYSTEM_NAMES.join(', ')} (default: all)
  --rounds N      measured rounds, after one to warm up (default: ${FLAGS.rounds.default})
  --seconds N     length of each phase of load (default: ${FLAGS.seconds.default})
  --stored N      rows in each table for the scale part, set against a tenth of that (default: ${FLAGS.stored.default})
  --rows N        link requests, and events, for the size part; a million take 1.5 GB (default: ${FLAGS.rows.default})
  --keep DIR      keep the size part's database there, or use the one that is there
  --profile DIR   write CPU profiles of Latchkey's API and worker there, which slows them
  --dist DIR      the build to measure (default: dist)

Needs Linux and redis-server. A wrong answer or a lost mail fails the run.`;

export function readOptions(parts, usual) {
  const { values } = parseArgs({ options: FLAGS });
  if (values.help) {
    console.log(usage(parts, usual));
    process.exit(0);
  }
  const options = {
    parts: choose('only', values.only ?? usual, parts),
    systems: choose('system', values.system ?? SYSTEM_NAMES, SYSTEM_NAMES),
    rounds: wholeNumber('rounds', values.rounds, 1, 100),
    seconds: wholeNumber('seconds', values.seconds, 1, 60),
    stored: wholeNumber('stored', values.stored, 10, 100_000_000),
    rows: wholeNumber('rows', values.rows, 10_000, 100_000_000),
    keep: values.keep && resolve(values.keep),
    profile: values.profile && resolve(values.profile),
    dist: resolve(values.dist),
  };
  if (process.platform !== 'linux') throw new Error('The benchmark reads CPU and memory from /proc, so it needs Linux');
  if (!existsSync(join(options.dist, 'apps/cli')))
    throw new Error(`No build in ${options.dist}: run \`npm run build\``);
  return options;
}

function choose(flag, given, known) {
  const names = given.flatMap((list) => list.split(','));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${flag} takes ${known.join(', ')}, not "${unknown}"`);
  return known.filter((name) => names.includes(name));
}

export function wholeNumber(flag, text, least, most) {
  const value = Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(`--${flag} takes a whole number from ${least} to ${most}, not "${text}"`);
}
