import { abort, atEnd } from '../bench/cleanup.mjs';
import { number, progress } from '../bench/report.mjs';

const TELL_EVERY_S = 15;
const STALL_S = 120;

/** Tells how the run is going, and ends it if nothing moves. */
export function watchProgress({ ledger, races, answers }) {
  let before = { answered: 0, steps: 0 };
  let stillS = 0;
  const timer = setInterval(() => {
    const { answered, mailed, waiting, repeats } = ledger;
    const state =
      `${number(answered)} answered (${number((answered - before.answered) / TELL_EVERY_S)} a second), ` +
      `${number(waiting)} without a mail yet, ${number(races.count)} races, ${number(repeats.length)} repeats, ` +
      `${number(answers.wrong)} wrong answers`;
    progress(state);
    const steps = answered + mailed + races.count + races.replays;
    stillS = steps === before.steps ? stillS + TELL_EVERY_S : 0;
    before = { answered, steps };
    if (stillS >= STALL_S)
      void abort([`No send, mail or verify has moved for ${STALL_S} s`, ...answers.examples].join('\n'));
  }, TELL_EVERY_S * 1000);
  atEnd(() => clearInterval(timer));
}
