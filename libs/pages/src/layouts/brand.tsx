import { type Branding, supportOf } from '@latchkey/presentation';
import type { ReactElement, ReactNode } from 'react';
import { logoOf } from '../logo.js';

export interface Brand {
  name: string;
  branding: Branding;
}

/** The logo, or else the name beside its initial. */
export function BrandMark({ name, branding }: Brand): ReactElement {
  const logo = logoOf(branding);
  if (logo) return <img src={logo.href} alt={name} />;
  return (
    <p className="brand" dir="auto">
      <span className="tile" aria-hidden="true" data-initial={/[\p{L}\p{N}]\p{M}*/u.exec(name)?.[0]} />
      {name}
    </p>
  );
}

export function SupportLink({ branding, words }: { branding: Branding; words: string }): ReactNode {
  const support = supportOf(branding);
  if (!support) return null;
  return (
    <footer>
      {words}{' '}
      <a dir="ltr" href={support.href}>
        {support.address}
      </a>
    </footer>
  );
}
