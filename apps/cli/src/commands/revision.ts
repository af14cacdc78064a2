import { editRedirectUris } from '@latchkey/applications';
import { printable } from '../terminal/output.js';

export interface RedirectEdits {
  addRedirectUri?: string[];
  removeRedirectUri?: string[];
}

/** What `apps update` or `clients update` is asked for: fields to replace, and redirect URIs to add or remove. */
export class Revision<Changes extends object> {
  private readonly replaced: string[];
  private readonly edits?: { add: string[]; remove: string[] };

  constructor(
    private readonly changes: Changes,
    { addRedirectUri: add = [], removeRedirectUri: remove = [] }: RedirectEdits,
  ) {
    this.replaced = Object.entries(changes).flatMap(([name, value]) => (value === undefined ? [] : name));
    if (add.length + remove.length > 0) this.edits = { add, remove };
  }

  get isEmpty(): boolean {
    return this.replaced.length === 0 && !this.edits;
  }

  /** For `revise`, which shows it the present URIs under a lock. */
  readonly decide = ({ redirect_uris }: { redirect_uris: string[] }): Changes =>
    this.edits ? { ...this.changes, redirect_uris: editRedirectUris(redirect_uris, this.edits) } : this.changes;

  /** Replacing a list or an object whole takes things away, which whoever meant to add to it would not notice. */
  warnOfDropped(revised: Record<'before' | 'after', object>): void {
    const { before, after } = revised as Record<'before' | 'after', Record<string, unknown>>;
    for (const name of this.replaced) {
      const gone = missing(before[name], after[name]);
      const cure = name === 'redirect_uris' ? ' (--add-redirect-uri keeps the others)' : '';
      if (gone.length > 0) console.error(printable(`Dropped from ${name}: ${gone.join(', ')}${cure}`));
    }
  }
}

/** A list's entries, or the paths of an object's keys. */
function missing(before: unknown, after: unknown): string[] {
  if (Array.isArray(before)) return (before as string[]).filter((entry) => !(after as string[]).includes(entry));
  if (typeof before !== 'object' || before === null) return [];
  const kept = after as Record<string, unknown>;
  return Object.entries(before).flatMap(([key, value]) =>
    Object.hasOwn(kept, key) ? missing(value, kept[key]).map((path) => `${key}.${path}`) : key,
  );
}
