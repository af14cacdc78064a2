import { Injectable } from '@nestjs/common';
import { Database, isStorable } from '@latchkey/platform';
import { applicationsSql, type KnownTo, type Lead, leadsSql, MAX_APPLICATIONS, startingWithSql } from './leads.js';
import { readRequest, type Request, type RequestRow, requestsSql } from './requests.js';
import type { Search } from './search.js';
import { type Standing, standingWith } from './standing.js';
import {
  ALONG_INDEXES,
  eventsSql,
  MAX_ROWS,
  type Session,
  sessionsSql,
  type Throttle,
  throttlesSql,
  type UserEvent,
  type Whose,
} from './statements.js';
import { type Entry, timelineOf } from './timeline.js';

export interface Person {
  /** Null if it has been erased. */
  email: string | null;
  standings: Standing[];
  moreApplications: boolean;
  /** Newest first, across applications. */
  timeline: Entry[];
  moreEntries: boolean;
  /** The one that was searched for. */
  request: Request | undefined;
}

/** What is known of an address, across applications. It is for those who may see every application. */
@Injectable()
export class People {
  constructor(private readonly db: Database) {}

  async find(search: Search): Promise<Person | undefined> {
    for (const lead of await this.leads(search)) {
      const known = await this.db.direct.run<KnownTo>(applicationsSql(lead.email, lead.applicationId ?? null));
      if (known.some(({ id }) => id === (lead.applicationId ?? id))) return this.read(lead, known);
    }
    return undefined;
  }

  /** For a search that found nobody: addresses with the same start, or the same name at another domain. */
  async similarTo(text: string): Promise<string[]> {
    const prefix = text
      .trim()
      .toLowerCase()
      .replace(/[+@].*/s, '');
    if (prefix.length < 3 || prefix.length > 64 || !isStorable(prefix)) return [];
    const prefixes = text.includes('@') ? [`${prefix}@`, `${prefix}+`] : [prefix];
    const found = await Promise.all(
      prefixes.map((each) => this.db.direct.run<{ email: string }>(startingWithSql(each))),
    );
    return found.flat().map(({ email }) => email);
  }

  private async leads(search: Search): Promise<Lead[]> {
    if (search.by === 'nothing') return [];
    if (search.by === 'address') return search.emails.map((email) => ({ email }));
    return this.db.direct.run(leadsSql(search.by, search.id));
  }

  private async read({ email, userId, requestId }: Lead, known: KnownTo[]): Promise<Person> {
    const applications = known.slice(0, MAX_APPLICATIONS);
    const applicationIds = applications.map(({ id }) => id);
    const theirs = { email: email ?? '', applicationId: { in: applicationIds } };
    const users = await this.db.user.findMany({ where: theirs, omit: { metadata: true, claims: true } });
    const userIds = [...new Set([...users.map(({ id }) => id), ...(userId ? [userId] : [])])];
    const whose: Whose = { email, applicationIds, userIds };
    const expiresAt = { gt: await this.db.now() };
    const suppressions = await this.db.suppression.findMany({ where: { ...theirs, expiresAt } });
    const [, rows, throttles, events, sessions] = await this.db.direct.transaction((run) =>
      Promise.all([
        run(ALONG_INDEXES),
        run<RequestRow>(requestsSql(whose, requestId ?? null)),
        run<Throttle>(throttlesSql(whose)),
        run<UserEvent>(eventsSql(whose)),
        run<Session>(sessionsSql(whose)),
      ]),
    );
    const requests = rows.map((row) => readRequest(row, events));

    const found = { email, users, suppressions, requests, throttles, sessions };
    return {
      email,
      standings: applications.map((application) => standingWith(application, found)),
      moreApplications: known.length > MAX_APPLICATIONS,
      timeline: timelineOf(requests.slice(0, MAX_ROWS), throttles.slice(0, MAX_ROWS), events.slice(0, MAX_ROWS)),
      moreEntries: [requests, throttles, events].some(({ length }) => length > MAX_ROWS),
      request: requests.find(({ id }) => id === requestId),
    };
  }
}
