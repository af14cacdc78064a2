import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { wholeNumber } from '../bench/options.mjs';

const FLAGS = {
  sends: { type: 'string', default: '1000000' },
  seed: { type: 'string' },
  raced: { type: 'string', default: '5' },
  minutes: { type: 'string' },
  help: { type: 'boolean' },
};

const USAGE = `Usage: npm run soak -- [flags]

Sends through two API processes and two workers, and races verifies, while those processes, Redis, PostgreSQL and the
relay are killed and restarted, and the relay throttles.

  --sends N     answered sends; a short run goes on until it has had each kind of fault (default: ${FLAGS.sends.default})
  --seed N      decides the faults' order, moments and lengths (default: random, and printed)
  --raced N     percentage of the mails whose link goes to both APIs at once (default: ${FLAGS.raced.default})
  --minutes N   when to give up (default: 10, and one more for each 20,000 sends)

Needs Linux, redis-server and, for a million sends, 5 GB in the temporary folder. The run fails if an answered send gets
no mail, a link wins twice or never, an answer is wrong, more mail repeats than was on the wire, or memory grows.`;

export function readOptions() {
  const { values } = parseArgs({ options: FLAGS });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  if (process.platform !== 'linux') throw new Error('The soak reads memory from /proc, so it needs Linux');
  const sends = wholeNumber('sends', values.sends, 1000, 10_000_000);
  return {
    sends,
    seed: wholeNumber('seed', values.seed ?? randomInt(1_000_000), 0, 2 ** 32),
    raced: wholeNumber('raced', values.raced, 1, 100),
    minutes: wholeNumber('minutes', values.minutes ?? 10 + Math.ceil(sends / 20_000), 1, 1440),
  };
}
