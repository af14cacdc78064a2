import { setTimeout as sleep } from 'node:timers/promises';
import { atEnd } from '../bench/cleanup.mjs';
import { waitUntil } from '../bench/processes.mjs';
import { number, progress } from '../bench/report.mjs';

/** Between one fault's recovery and the next fault, so that a repeat has one suspect. */
export const QUIET_MS = 3000;
/** It has recovered once this many more sends are answered, and as many mails accepted. */
const PROOF_OF_RECOVERY = 300;

/** Causes the planned faults one at a time, and adds to each its `beganAt`, `endedAt` and `recoveredAt`. */
export async function causeFaults(faults, { victims, ledger, races }) {
  let cleaningUp = false;
  atEnd(() => (cleaningUp = true));

  for (const [index, fault] of faults.entries()) {
    await sleep(QUIET_MS);
    await waitUntil('the next fault', () => ledger.answered >= fault.afterSends, Infinity);
    if (cleaningUp) return;
    fault.beganAt = Date.now();
    progress(`fault ${index + 1} of ${faults.length}, at ${new Date().toISOString()}: ${describe(fault)}`);
    await victims[fault.kind].begin(fault);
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

function describe({ kind, forMs, limit }) {
  const length = `for ${number(forMs / 1000, 1)} s`;
  return limit ? `the relay takes ${limit.perSecond} a second ${length} (${limit.reply})` : `${kind} is dead ${length}`;
}
