import type { Application } from '@latchkey/applications';
import { ID_LENGTH, mac } from '@latchkey/platform';

// zrt_, the session's id, the counter in hex, then a MAC. Nothing is stored for a token: a retry can be given
// the same successor, and an old counter under a good MAC proves a replay.
const SHAPE = new RegExp(`^zrt_([0-9a-z]{${ID_LENGTH}})([0-7][0-9a-f]{7})[0-9a-f]{48}$`);

export function refreshToken(application: Application, session: { id: string; seed: string }, counter: number): string {
  const claim = session.id.slice(-ID_LENGTH) + counter.toString(16).padStart(8, '0');
  return `zrt_${claim}${mac(application.keys.refresh, `${session.seed} ${claim}`)}`;
}

/** What a token says of itself. Whether it is real shows only when it is rebuilt from the session's seed. */
export function readRefreshToken(token: string): { sessionId: string; counter: number } | undefined {
  const [, id, counter] = SHAPE.exec(token) ?? [];
  return id && counter ? { sessionId: `ses_${id}`, counter: parseInt(counter, 16) } : undefined;
}
