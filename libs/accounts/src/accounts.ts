import { Injectable } from '@nestjs/common';
import { EventLog } from '@latchkey/events';
import { LinkRequests } from '@latchkey/magic-links';
import { Database, type Queries, type Rows } from '@latchkey/platform';
import { type EndReason, Sessions } from '@latchkey/sessions';
import { normalizeChanges, type UserChanges, Users } from '@latchkey/users';

/** Changes to a user that reach their sessions, links and events too. Each is one commit. */
@Injectable()
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly links: LinkRequests,
    private readonly events: EventLog,
  ) {}

  update(applicationId: string, id: string, given: UserChanges): Promise<Rows.User> {
    const changes = normalizeChanges(given);
    const moves = ({ email }: Rows.User): boolean => (changes.email ?? email) !== email;
    // Enabling counts too: a link made while the user was disabled must not come to life.
    const killsLinks = (user: Rows.User): boolean => moves(user) || (changes.status ?? user.status) !== user.status;
    return this.db.transaction(async (tx) => {
      const user = await this.lock(tx, applicationId, id, killsLinks);
      if (moves(user)) await this.assignHistory(tx, user);
      const updated = await this.users.update(tx, user, changes);
      const reason = updated.status === 'disabled' ? 'user_disabled' : moves(user) ? 'email_changed' : undefined;
      if (reason) await this.sessions.end(applicationId, { userId: id }, reason, tx);
      return updated;
    });
  }

  signOutEverywhere(applicationId: string, id: string, reason: EndReason): Promise<void> {
    return this.db.transaction(async (tx) => {
      await this.lock(tx, applicationId, id);
      await this.sessions.end(applicationId, { userId: id }, reason, tx);
    });
  }

  delete(applicationId: string, id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const user = await this.lock(tx, applicationId, id);
      await this.sessions.end(applicationId, { userId: id }, 'user_deleted', tx);
      await this.assignHistory(tx, user);
      await this.links.erase(tx, user);
      await this.events.erase(tx, user);
      await this.users.delete(tx, user);
    });
  }

  /**
   * Retires the user's links and then locks the user, in a verify's own order. A verify that races this has either
   * committed, and its session is there to be ended, or waits and finds its link retired.
   */
  private async lock(
    tx: Queries,
    applicationId: string,
    id: string,
    killsLinks: (user: Rows.User) => boolean = () => true,
  ): Promise<Rows.User> {
    const seen = await this.users.get(applicationId, id, tx);
    if (killsLinks(seen)) await this.links.retireAll(tx, seen);
    const user = await this.users.lock(tx, applicationId, id);
    const changedMeanwhile = user.email !== seen.email || user.status !== seen.status;
    if (changedMeanwhile && killsLinks(user)) await this.links.retireAll(tx, user);
    return user;
  }

  private async assignHistory(tx: Queries, user: Rows.User): Promise<void> {
    await this.links.assign(tx, user);
    await this.events.assignFailedMails(tx, user);
  }
}
