import { setTimeout as sleep } from 'node:timers/promises';
import { atEnd } from '../bench/cleanup.mjs';
import { waitUntil } from '../bench/processes.mjs';
import { number, progress } from '../bench/report.mjs';

/** Between one fault's recovery and the next fault, so that a repeat has one suspect. */
export const QUIET_MS = 3000;
/** It has recovered once this many more sends are answered, and as many mails accepted. */
const PROOF_OF_RECOVERY = 300;
/** How many mails may be waiting. */
export const BACKLOG = { usual: 5000, caughtUp: 100 };
/** What a killed worker had claimed waits for its lease, and the next fault does not. */
const CATCH_UP_MS = 8000;

/** Causes the planned faults one at a time, and adds to each its `beganAt`, `endedAt` and `recoveredAt`. */
export async function causeFaults(faults, { victims, ledger, races, backlog }) {
  let cleaningUp = false;
  atEnd(() => (cleaningUp = true));

  for (const [index, fault] of faults.entries()) {
    await sleep(QUIET_MS);
    await waitUntil('the next fault', () => ledger.answered >= fault.afterSends, Infinity);
    if (fault.caughtUp) await catchUp(ledger, backlog);
    if (cleaningUp) return;
    fault.beganAt = Date.now();
    const when = `at ${new Date().toISOString()}, with ${number(ledger.waiting)} mails waiting`;
    progress(`fault ${index + 1} of ${faults.length}, ${when}: ${describe(fault)}`);
    await victims[fault.kind].begin(fault);
    backlog.most = BACKLOG.usual;
    const racesBefore = races.count;
    await sleep(fault.forMs);
    // What started now might be left running.
    if (cleaningUp) return;
    await victims[fault.kind].end();
    fault.endedAt = Date.now();

    races.replayBefore(racesBefore);
    const { answered, mailed } = ledger;
    const recovered = () => Math.min(ledger.answered - answered, ledger.mailed - mailed) >= PROOF_OF_RECOVERY;
    await waitUntil('a recovery', recovered, Infinity);
    fault.recoveredAt = Date.now();
  }
}

async function catchUp(ledger, backlog) {
  backlog.most = BACKLOG.caughtUp;
  const until = performance.now() + CATCH_UP_MS;
  await waitUntil('the workers to catch up', () => ledger.waiting < backlog.most || performance.now() > until);
  // Sends are under way again by then.
  await sleep(500);
}

function describe({ kind, forMs, limit }) {
  const length = `for ${number(forMs / 1000, 1)} s`;
  return limit ? `the relay takes ${limit.perSecond} a second ${length} (${limit.reply})` : `${kind} is dead ${length}`;
}
