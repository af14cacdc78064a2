import type { ReactElement } from 'react';
import type { Voice } from './card.js';
import type { Problem } from './view.js';

/** Puts a name or an address in a sentence's one blank, isolated so that neither turns the other around. */
export function fillIn(sentence: string, value: string): ReactElement {
  const [before, after = ''] = sentence.split(/\{\w+\}/);
  return (
    <>
      {before}
      <strong dir={sentence.includes('{email}') ? 'ltr' : 'auto'}>{value}</strong>
      {/* "Acme Inc." ends a sentence by itself. */}
      {/[.!?]$/.test(value) ? after.replace(/^\./, '') : after}
    </>
  );
}

export function describeProblem(problem: Problem, { hosted, language }: Voice): string {
  const sentence = hosted.problems[problem.kind];
  return 'waitS' in problem ? sentence.replace('{when}', when(problem.waitS, language)) : sentence;
}

/** Rounds up: whoever comes back at that time must not be refused again. */
function when(seconds: number, language: string): string {
  const minutes = Math.max(1, Math.ceil(seconds / 60));
  const hours = Math.ceil(minutes / 60);
  // Latin digits in Arabic too, as in the code.
  const times = new Intl.RelativeTimeFormat(`${language}-u-nu-latn`);
  if (minutes < 120) return times.format(minutes, 'minute');
  return hours < 48 ? times.format(hours, 'hour') : times.format(Math.ceil(hours / 24), 'day');
}
