import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Batcher, Database, type Rows, safeEqual } from '@latchkey/platform';
import type { Identity } from '@latchkey/users';
import { readRefreshToken, refreshToken } from './refresh-token.js';
import { advanceSessionsSql, sessionsWithUsersSql } from './session-statements.js';

export type SessionState = Pick<Rows.Session, 'id' | 'seed' | 'counter' | 'expiresAt'>;

/** The session for which a refresh token was once handed out, with that token's own counter. */
export interface TokenSession extends SessionState {
  user: Identity;
}

interface Presented {
  application: Application;
  token: string;
}

interface Rotation {
  session: TokenSession;
  advanced: boolean;
}

type SessionRow = Identity & Pick<Rows.Session, 'applicationId' | 'seed' | 'expiresAt'> & { sessionId: string };

/**
 * Uses up refresh tokens. A token is checked before its session is locked, so a forged one changes and holds up nothing.
 *
 * A batch holds many sessions' rows, and whoever ends a user's sessions, 0.1.0 too, locks them in no order. So a batch
 * waits for no row. A token that it leaves is tried again alone, and waits while holding nothing: neither can deadlock.
 */
@Injectable()
export class RefreshRotation {
  private readonly batcher = new Batcher((tokens: Presented[]) => this.rotateAll(tokens), { lanes: 3 });

  constructor(private readonly db: Database) {}

  /** Undefined if the token is not real. A real one is not `advanced` if it is used up, or its session is dead. */
  async rotate(application: Application, token: string): Promise<Rotation | undefined> {
    const rotation = await this.batcher.submit({ application, token });
    if (!rotation || rotation.advanced) return rotation;
    return { ...rotation, advanced: (await this.advance([rotation.session], 'wait')).size > 0 };
  }

  /** Undefined for each token that is not real. */
  async sessionsOf(tokens: Presented[]): Promise<(TokenSession | undefined)[]> {
    const claims = tokens.map(({ token }) => readRefreshToken(token));
    const ids = claims.flatMap((claim) => claim?.sessionId ?? []);
    const rows = ids.length > 0 ? await this.db.direct.run<SessionRow>(sessionsWithUsersSql(ids)) : [];
    const byId = new Map(rows.map((row) => [row.sessionId, row]));
    return tokens.map(({ application, token }, index) => {
      const claim = claims[index];
      const row = claim && byId.get(claim.sessionId);
      if (!claim || row?.applicationId !== application.id) return undefined;
      const session = {
        id: row.sessionId,
        seed: row.seed,
        expiresAt: row.expiresAt,
        counter: claim.counter,
        user: row,
      };
      return safeEqual(token, refreshToken(application, session, claim.counter)) ? session : undefined;
    });
  }

  private async rotateAll(tokens: Presented[]): Promise<(Rotation | undefined)[]> {
    const sessions = await this.sessionsOf(tokens);
    // Of one session's tokens the first goes now, and its copies share its answer.
    const first = new Map<string, TokenSession>();
    for (const session of sessions) if (session && !first.has(session.id)) first.set(session.id, session);
    const advanced = await this.advance([...first.values()], 'skip');
    return sessions.map(
      (session) =>
        session && {
          session,
          advanced: advanced.has(session.id) && first.get(session.id)?.counter === session.counter,
        },
    );
  }

  private async advance(sessions: TokenSession[], ifLocked: 'wait' | 'skip'): Promise<Set<string>> {
    if (sessions.length === 0) return new Set();
    const rows = await this.db.direct.transaction((run) => run<{ id: string }>(advanceSessionsSql(sessions, ifLocked)));
    return new Set(rows.map(({ id }) => id));
  }
}
