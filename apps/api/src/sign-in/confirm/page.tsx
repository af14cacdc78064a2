import { Button, type Page, SUBMIT_ONCE } from '@latchkey/pages';
import { cardPage, type Look, type Screen, type Voice } from '../pages/card.js';
import { message, messageScreen, wayOn } from '../pages/messages.js';

export type ConfirmView = Look &
  (
    | { state: 'confirm' }
    | { state: 'open-app'; url: string }
    | { state: 'used' | 'expired' | 'retired'; site?: string }
    | { state: 'invalid' | 'error' }
  );

export function confirmPage(view: ConfirmView): Page {
  return cardPage(view, (voice) => screenOf(view, voice));
}

function screenOf(view: ConfirmView, voice: Voice): Screen {
  const { pages: words } = voice;
  switch (view.state) {
    case 'confirm': {
      // With no action it posts to the page's own URL, so the token is nowhere in the page for a scanner to follow.
      const form = (
        <form method="post">
          <Button block>{words.signIn}</Button>
        </form>
      );
      return { ...message(undefined, words.confirm, form), scripts: [SUBMIT_ONCE] };
    }
    case 'open-app':
      return message(undefined, words['open-app'], wayOn(view.url, words.openApp));
    case 'error':
      return message('warning', words.error);
    default:
      return messageScreen(view, voice);
  }
}
