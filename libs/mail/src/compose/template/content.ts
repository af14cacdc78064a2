import type { Branding } from '@latchkey/presentation';
import type { Wording } from '../wording/wording.js';

/** What the built-in text and HTML parts both say. */
export interface Content {
  wording: Wording;
  branding: Branding;
  link: string;
  code: string | null;
}
