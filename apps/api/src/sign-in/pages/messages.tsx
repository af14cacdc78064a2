import type { ReactNode } from 'react';
import { Button, CodeBox, HiddenFields, type IconName, LinkButton, Notice, SUBMIT_ONCE } from '@latchkey/pages';
import type { Screen, Voice } from './card.js';
import type { HostedState, State } from './view.js';

/** The states that ask for nothing to be typed. */
export function messageScreen(view: Exclude<HostedState, State<'address' | 'code'>>, { hosted, pages }: Voice): Screen {
  const back = 'site' in view && wayOn(view.site, pages.backToSite);
  switch (view.state) {
    case 'show-code':
      return message(
        'key',
        hosted['show-code'],
        <>
          <p id="code" className="digits code-box secret" dir="ltr" translate="no">
            {view.code}
          </p>
          <Notice tone="warning">{hosted.keepSecret}</Notice>
        </>,
      );
    case 'signed-in':
    case 'signed-out':
      return message('success', hosted[view.state], back);
    case 'attempt-expired':
      return message('clock', hosted[view.state], back);
    case 'other-browser':
      return message('info', hosted[view.state], wayOn(view.restart, hosted.startAgain));
    case 'barred':
      return message('danger', hosted.barred, wayOn(view.restart, hosted.anotherAddress));
    case 'expired':
      return message('clock', pages.expired, back);
    case 'used':
    case 'retired':
      return message('info', pages[view.state], back);
    case 'invalid':
      return message('danger', pages.invalid);
    case 'error':
      return message('warning', hosted.error);
    case 'bad-request':
      return message(
        'warning',
        hosted['bad-request'],
        <div lang="en">
          <CodeBox>{view.detail}</CodeBox>
        </div>,
      );
    case 'sign-out': {
      const form = (
        <form className="stack" method="post" action={view.action}>
          <HiddenFields fields={view.fields} />
          <Button block>{hosted.signOut}</Button>
          {wayOn(view.site, hosted.staySignedIn, 'secondary')}
        </form>
      );
      return { ...message(undefined, hosted['sign-out'], form), scripts: [SUBMIT_ONCE] };
    }
  }
}

export function message(icon: IconName | undefined, [heading, lead]: [string, string], content?: ReactNode): Screen {
  return { icon, heading, lead, content };
}

export function wayOn(href: string | undefined, label: string, variant?: 'secondary'): ReactNode {
  if (!href) return null;
  return (
    <LinkButton block variant={variant} href={href}>
      {label}
    </LinkButton>
  );
}
