import { Injectable } from '@nestjs/common';
import type { Application } from '@latchkey/applications';
import { Database, ID_LENGTH, mac, type Rows, safeEqual, sql } from '@latchkey/platform';
import { liveSessionsSql } from './session-statements.js';

// The cookie lists a browser's sessions, newest first, each as its id and a MAC. So nothing is stored for it, and it
// ends with them. A new sign-in keeps the earlier ones, whose clients go on, for a sign-out to find.

const MAX_SESSIONS = 10;

/** A session that a browser holds with Latchkey itself. */
export interface BrowserSession extends Pick<Rows.Session, 'id' | 'userId'> {
  email: string;
  /** By the database's clock. */
  ageS: number;
  /** Whether it is the last that this browser opened. No other signs it in. */
  isCurrent: boolean;
}

type Seeded = Pick<Rows.Session, 'id' | 'seed'>;

export function withSession(application: Application, cookie: string | undefined, session: Seeded): string {
  return [entryOf(application, session), ...entriesOf(cookie)].slice(0, MAX_SESSIONS).join('_');
}

@Injectable()
export class SessionCookies {
  constructor(private readonly db: Database) {}

  /** The live sessions of this application that the cookie stands for. */
  async read(application: Application, cookie: string | undefined): Promise<BrowserSession[]> {
    const entries = entriesOf(cookie);
    if (entries.length === 0) return [];
    const found = await this.db.direct.run<Omit<BrowserSession, 'isCurrent'> & Seeded>(sql`
      SELECT s.id, seed, user_id AS "userId", email, extract(epoch FROM now() - s.created_at)::float8 AS "ageS"
      FROM (${liveSessionsSql(application.id)}) s JOIN users u ON u.id = s.user_id
      WHERE s.id = ANY (${entries.map((entry) => `ses_${entry.slice(0, ID_LENGTH)}`)}::text[])`);
    return found.flatMap((session) => {
      const place = entries.findIndex((entry) => safeEqual(entry, entryOf(application, session)));
      return place < 0 ? [] : { ...session, isCurrent: place === 0 };
    });
  }
}

function entryOf(application: Application, { id, seed }: Seeded): string {
  return id.slice(-ID_LENGTH) + mac(application.keys.browser, `session ${seed} ${id}`);
}

function entriesOf(cookie: string | undefined): string[] {
  return cookie?.split('_', MAX_SESSIONS) ?? [];
}
