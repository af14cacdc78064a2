import { Button, Field, HiddenFields, Notice, SUBMIT_ONCE } from '@latchkey/pages';
import type { Screen, Voice } from './card.js';
import { CHALLENGE_SCRIPT, CHALLENGE_SOURCES, ChallengeWidget } from './challenge-widget.js';
import { MARK_SUBMITTED } from './mark-submitted.js';
import { describeProblem, fillIn } from './sentences.js';
import type { State } from './view.js';

export function addressScreen(view: State<'address'>, voice: Voice): Screen {
  const { hosted: words } = voice;
  const { challenge, problem } = view;
  const trouble = problem && describeProblem(problem, voice);
  const isInField = problem?.kind === 'bad-address';
  const notice = trouble && !isInField && (
    <Notice id="notice" tone="danger">
      {trouble}
    </Notice>
  );
  return {
    heading: words.address[0],
    lead: fillIn(words.address[1], view.clientName),
    scripts: [...(challenge ? [CHALLENGE_SCRIPT] : []), MARK_SUBMITTED, SUBMIT_ONCE],
    allow: challenge && CHALLENGE_SOURCES,
    content: (
      <>
        {notice}
        {/* Browsers would refuse addresses that we take, such as zoë@example.com. */}
        <form className="stack" method="post" action={view.action} noValidate>
          <HiddenFields fields={{ attempt: view.attempt }} />
          <Field
            name="email"
            type="email"
            label={words.emailLabel}
            error={isInField ? trouble : undefined}
            defaultValue={view.email}
            aria-describedby={notice ? 'notice' : undefined}
            dir="ltr"
            autoComplete="email"
            autoCapitalize="none"
            spellCheck={false}
            required
            autoFocus
          />
          {challenge && <ChallengeWidget {...challenge} voice={voice} />}
          <Button block>{words.continue}</Button>
        </form>
        <p className="aside">{words.noPassword}</p>
      </>
    ),
  };
}
