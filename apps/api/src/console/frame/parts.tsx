import type { ReactElement, ReactNode } from 'react';
import { Badge, LinkButton } from '@latchkey/pages';
import { useScene } from './scene.js';

/** `to` is a path below /console. */
export function Link({ to, children }: { to: string; children: ReactNode }): ReactElement {
  return <a href={useScene().href(to)}>{children}</a>;
}

/** In UTC, as the API and the log have it. */
export function Time({ at }: { at: Date | string }): ReactElement {
  const iso = new Date(at).toISOString();
  return <time dateTime={iso}>{`${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`}</time>;
}

/** Below a list that is read with the query's `cursor`. */
export function Paging({ nextCursor }: { nextCursor: string | null }): ReactNode {
  const scene = useScene();
  const isFirst = scene.param('cursor') === undefined;
  if (isFirst && !nextCursor) return null;
  return (
    <nav className="row" aria-label="Pages">
      {!isFirst && (
        <LinkButton variant="secondary" href={scene.href(scene.path)}>
          Newest
        </LinkButton>
      )}
      {nextCursor && (
        <LinkButton variant="secondary" href={scene.href(scene.path, { cursor: nextCursor })}>
          Older
        </LinkButton>
      )}
    </nav>
  );
}

/** A panel, with its heading and a sentence beside it. */
export function Section({
  title,
  about,
  children,
}: {
  title: string;
  about?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="section">
      <header>
        <h2>{title}</h2>
        {about && <p>{about}</p>}
      </header>
      <div className="panel stack">{children}</div>
    </section>
  );
}

/** A value that one click selects. */
export function Copyable({ children }: { children: string }): ReactElement {
  return <code className="secret">{children}</code>;
}

/** Of a user or a webhook. */
export function StatusBadge({ status }: { status: 'active' | 'disabled' }): ReactElement {
  return status === 'active' ? <Badge tone="success">Active</Badge> : <Badge tone="danger">Disabled</Badge>;
}
