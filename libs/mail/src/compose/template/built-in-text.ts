import { supportOf } from '@latchkey/presentation';
import type { Content } from './content.js';

/** Link and code each have a line to themselves, so that no mail program takes punctuation for a part of them. */
export function renderText({ wording, branding, link, code }: Content): string {
  const support = supportOf(branding);
  const paragraphs = [
    wording.heading.text,
    wording.body.text,
    ...('advice' in wording
      ? [wording.advice.text]
      : [link, ...(code ? [wording.code.text, code] : []), wording.expiry.text]),
    wording.footer.text,
    ...(support ? [`${wording.help.text} ${support.address}`] : []),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
