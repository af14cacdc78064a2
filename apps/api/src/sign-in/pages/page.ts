import type { Page } from '@latchkey/pages';
import { addressScreen } from './address.js';
import { cardPage, type Look, type Screen, type Voice } from './card.js';
import { codeScreen } from './code.js';
import { messageScreen } from './messages.js';
import { STYLES } from './styles.js';
import type { HostedState } from './view.js';

export function hostedPage(view: HostedState & Look): Page {
  return { ...cardPage(view, (voice) => screenOf(view, voice)), styles: STYLES };
}

function screenOf(view: HostedState, voice: Voice): Screen {
  if (view.state === 'address') return addressScreen(view, voice);
  return view.state === 'code' ? codeScreen(view, voice) : messageScreen(view, voice);
}
