import { Button, Field, HiddenFields, LinkButton, Notice, SUBMIT_ONCE } from '@latchkey/pages';
import type { Screen, Voice } from './card.js';
import { describeProblem, fillIn } from './sentences.js';
import type { State } from './view.js';

export function codeScreen(view: State<'code'>, voice: Voice): Screen {
  const { hosted: words } = voice;
  const { problem, suggestion } = view;
  const trouble = problem && describeProblem(problem, voice);
  const isInField = problem?.kind === 'wrong-code' || problem?.kind === 'too-many-codes';
  const hasNotice = problem ? !isInField : view.sentAgain;
  // The field takes the focus, so a screen reader would pass these over.
  const descriptions = [hasNotice && 'notice', suggestion && 'suggestion'].filter(Boolean).join(' ');
  return {
    icon: 'mail',
    heading: words.code[0],
    // No mail is on its way any more.
    lead: problem?.kind === 'link-expired' ? <bdi>{view.email}</bdi> : fillIn(words.code[1], view.email),
    scripts: [SUBMIT_ONCE],
    content: (
      <>
        {hasNotice && (
          <Notice id="notice" tone={problem ? 'danger' : 'success'}>
            {trouble ?? words.sentAgain}
          </Notice>
        )}
        <form className="stack" method="post" action={view.action}>
          {/* No pattern and no length: a code may come with spaces, and in the digits of any script. */}
          <Field
            name="code"
            label={words.codeLabel}
            error={isInField ? trouble : undefined}
            aria-describedby={descriptions}
            className="digits"
            dir="ltr"
            inputMode="numeric"
            autoComplete="one-time-code"
            spellCheck={false}
            required
            autoFocus
          />
          <Button block>{voice.pages.signIn}</Button>
        </form>
        {suggestion && (
          <Notice tone="warning">
            <form method="post" action={view.again}>
              <HiddenFields fields={{ corrected: '1' }} />
              <p id="suggestion">{fillIn(words.didYouMean, suggestion)}</p>
              <Button variant="link">{words.sendThere}</Button>
            </form>
          </Notice>
        )}
        <div className="aside">
          <p>{words.noMail}</p>
          <form className="row" method="post" action={view.again}>
            <Button variant="link">{words.sendAgain}</Button>
            <LinkButton variant="link" href={view.restart}>
              {words.anotherAddress}
            </LinkButton>
          </form>
        </div>
      </>
    ),
  };
}
