import { hash } from 'node:crypto';

export const KINDS = ['api', 'worker', 'redis', 'postgres', 'relay', 'throttle'];

const SENDS_PER_ROUND = 125_000;
/** Longer than a worker's lease of 20 s, so that every claim lapses while nothing can be recorded. */
const LONG_OUTAGE_MS = 23_000;
const LONG_OUTAGES = 2;
const THROTTLES = [
  '421 4.7.0 Too many messages, slow down',
  '451 4.7.1 Rate limit exceeded, try again later',
  '454 Throttling failure: Maximum sending rate exceeded',
];

/**
 * The faults of a run, in rounds that each hold every kind once. A fault is due after `afterSends` answered sends.
 * Half meet workers that have `caughtUp`: behind a backlog, a lapsed claim is not reached before it is recorded.
 */
export function planFaults({ seed, sends }) {
  let draws = 0;
  const random = () => hash('sha256', `${seed} ${draws++}`, 'buffer').readUInt32BE() / 2 ** 32;
  const between = (least, most) => Math.round(least + random() * (most - least));
  const shuffled = (items) =>
    items
      .map((item) => ({ item, place: random() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);

  const rounds = Math.ceil(sends / SENDS_PER_ROUND);
  const kinds = Array.from({ length: rounds }, () => shuffled(KINDS)).flat();
  const share = sends / (kinds.length + 1);
  const faults = kinds.map((kind, index) => ({
    kind,
    afterSends: between((index + 0.5) * share, (index + 1.5) * share),
    forMs: kind === 'throttle' ? between(3000, 6000) : between(200, 2500),
    caughtUp: random() < 0.5,
  }));

  const ofKind = (wanted) => shuffled(faults.filter(({ kind }) => kind === wanted));
  for (const [index, fault] of ofKind('postgres').slice(0, LONG_OUTAGES).entries()) {
    Object.assign(fault, { forMs: LONG_OUTAGE_MS, caughtUp: index === 0 });
  }
  const replies = shuffled(THROTTLES);
  for (const [index, fault] of ofKind('throttle').entries()) {
    fault.limit = { reply: replies[index % replies.length], perSecond: between(20, 150) };
  }
  return faults;
}
