// Each function judges one promise, and answers `{ text, broken }`: its part of the report, and what it found wrong.
import { number, percent, section, table } from '../bench/report.mjs';
import { POOL_SIZE } from './deployment.mjs';
import { QUIET_MS } from './faults.mjs';
import { KINDS } from './plan.mjs';

/** The most that one fault may repeat: a worker's connections, or both workers'. Other kinds may repeat nothing. */
const ON_THE_WIRE = { worker: POOL_SIZE, relay: 2 * POOL_SIZE };
/** The relay may read a mail this long after its sender has died. */
const IN_TRANSIT_MS = 1000;
const MOST_GROWTH = 0.15;
/** In a shorter run, the heaps are still finding their size. */
const SENDS_TO_JUDGE_MEMORY = 250_000;

const list = (lines) => lines.map((line) => `- ${line}`).join('\n');
const seconds = (ms) => number(ms / 1000, 1);
const some = (items, what) =>
  items.length > 0 ? [`${number(items.length)} ${what}: ${items.slice(0, 5).join(', ')}`] : [];

export function judgeSends(ledger, answers) {
  const lost = ledger.unmailed();
  const lines = [
    `Answered: ${number(ledger.answered)}; of those, without a mail: ${number(lost.length)}`,
    `Mailed though the answer was lost or a 503: ${number(ledger.mailed - ledger.answered + lost.length)}`,
    `Longest wait from an answer to its mail: ${seconds(ledger.longestWaitMs)} s`,
    `Of all requests, answered 500: ${number(answers.serverErrors)}; otherwise wrongly: ` +
      `${number(answers.wrong - answers.serverErrors)}; 503: ${number(answers.unavailable)}; ` +
      `cut off: ${number(answers.cutOff)}; the slowest took ${seconds(answers.slowestMs)} s`,
  ];
  const broken = [
    ...some(lost, 'answered sends got no mail; the numbers in their addresses'),
    ...answers.examples.map((example) => `A wrong answer at ${example}`),
  ];
  return { text: section('Sends', list(lines)), broken };
}

/** Each address has one link, so its user's sessions are that link's wins. */
export async function judgeLinks(races, database) {
  const { rows } = await database.query(`
    SELECT email, coalesce(spent, 0)::int AS spent, coalesce(sessions, 0)::int AS sessions
    FROM (SELECT email, count(*) AS spent FROM link_requests WHERE status = 'used' GROUP BY email) l
    FULL JOIN (SELECT email, count(*) AS sessions FROM sessions JOIN users u ON u.id = user_id GROUP BY email) s USING (email)`);
  const stored = new Set(rows.map(({ email }) => email));
  const links = [...races.links.values()];
  const where = (items, test) => items.filter(test).map(({ email }) => email);
  const twice = where(links, ({ wins }) => wins > 1);
  const uneven = where(rows, ({ spent, sessions }) => spent !== 1 || sessions !== 1);
  const total = (column) => number(rows.reduce((sum, row) => sum + row[column], 0));
  const lines = [
    `Raced: ${number(links.length)}; both sides were answered in ${number(races.decided.token)} races of token ` +
      `against token, and ${number(races.decided.code)} of token against code; replays later: ${number(races.replays)}`,
    `By the answers, won once: ${number(where(links, ({ wins }) => wins === 1).length)}; more than once: ${number(twice.length)}; ` +
      `the winner's answer lost in a fault: ${number(where(links, ({ wins, inDoubt }) => wins === 0 && inDoubt).length)}`,
    `In the database, spent links: ${total('spent')}; sessions: ${total('sessions')}; not one for one: ${number(uneven.length)}`,
  ];
  const neverWon = where(links, ({ wins, inDoubt }) => wins === 0 && !inDoubt);
  const unspent = where(links, ({ email }) => !stored.has(email));
  const unasked = where(rows, ({ email }) => !races.links.has(email));
  const broken = [
    ...some(twice, 'links won more than once'),
    ...some(uneven, 'addresses have other than one spent link and one session'),
    ...some(neverWon, 'links were refused to everyone'),
    ...some(unspent, 'raced links are not spent in the database'),
    ...some(unasked, 'links were spent that nobody verified'),
  ];
  return { text: section('Links', list(lines)), broken };
}

/** A repeat comes up to a lease later, so it is traced by when the relay accepted the copy before it. */
function causeOf({ earlierAt, at }, faults) {
  return faults.find(({ kind, beganAt, recoveredAt }) => {
    const until = kind in ON_THE_WIRE ? beganAt + IN_TRANSIT_MS : recoveredAt;
    return earlierAt > beganAt - QUIET_MS && earlierAt <= until && at >= beganAt;
  });
}

export function judgeRepeats(repeats, faults, refusals) {
  const traced = repeats.map((repeat) => ({ email: repeat.email, cause: causeOf(repeat, faults) }));
  const causedBy = (fault) => traced.filter(({ cause }) => cause === fault).map(({ email }) => email);
  const rows = KINDS.map((kind) => {
    const own = faults.filter((fault) => fault.kind === kind);
    const counts = own.map((fault) => causedBy(fault).length);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const longest = (from, to) => seconds(Math.max(...own.map((fault) => fault[to] - fault[from])));
    return [
      kind,
      number(own.length),
      longest('beganAt', 'endedAt'),
      longest('endedAt', 'recoveredAt'),
      number(total),
      number(total / own.length, 1),
      number(Math.max(...counts)),
      number(ON_THE_WIRE[kind] ?? 0),
    ];
  });
  const head = ['Fault', 'Times', 'Longest, s', 'Slowest recovery, s', 'Repeats', 'Mean', 'Most', 'Allowed'];
  const stray = causedBy(undefined);
  const lines = [`Repeats near no fault: ${number(stray.length)}`, `Mails refused by a throttle: ${number(refusals)}`];
  const excesses = faults.flatMap((fault, index) => {
    const emails = causedBy(fault);
    const allowed = ON_THE_WIRE[fault.kind] ?? 0;
    return emails.length > allowed ? some(emails, `mails were repeated by fault ${index + 1} (${fault.kind})`) : [];
  });
  const broken = [...excesses, ...some(stray, 'mails were repeated near no fault')];
  return { text: section('Faults and repeated mail', table([head, ...rows]), list(lines)), broken };
}

/** The first fifth is the warm-up, so growth is from the second to the last. */
export function judgeMemory(series, sends) {
  const judged = sends >= SENDS_TO_JUDGE_MEMORY;
  const measured = series.map(({ name, fifths }) => ({ name, fifths, growth: fifths[4] / fifths[1] - 1 }));
  const head = ['Resident MB, by fifth of the run', '1', '2', '3', '4', '5', 'From 2 to 5'];
  const rows = measured.map(({ name, fifths, growth }) => [name, ...fifths.map((mb) => number(mb)), percent(growth)]);
  const rule = judged ? `${percent(MOST_GROWTH)} is allowed` : 'this run is too short to judge them';
  const broken = measured
    .filter(({ growth }) => judged && !(growth <= MOST_GROWTH))
    .map(({ name, growth }) => `The memory of the ${name} changed by ${percent(growth)}`);
  const note = `Medians of the two processes that are never killed; ${rule}.`;
  return { text: section('Memory', table([head, ...rows]), note), broken };
}
