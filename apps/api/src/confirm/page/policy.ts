import { createHash } from 'node:crypto';
import { styleSheet } from './style-sheet.js';
import { SUBMIT_ONCE } from './submit-once.js';
import { type ConfirmView, logoOf } from './view.js';

/** The page's Content-Security-Policy. It has no form-action, which browsers also apply to the redirect that follows. */
export function confirmPagePolicy(view: ConfirmView): string {
  const logo = logoOf(view);
  return [
    "default-src 'none'",
    `style-src ${hashSource(styleSheet(view))}`,
    ...(view.state === 'confirm' ? [`script-src ${hashSource(SUBMIT_ONCE)}`] : []),
    // Any https host, since a logo's address often redirects to a CDN.
    ...(logo ? [`img-src ${logo.protocol === 'https:' ? 'https:' : logo.origin}`] : []),
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

function hashSource(inline: string): string {
  return `'sha256-${createHash('sha256').update(inline).digest('base64')}'`;
}
