import { Injectable } from '@nestjs/common';
import { Database, mailboxOf } from '@latchkey/platform';
import type { Allowance } from '../counters.js';
import { Gatherer } from './gatherer.js';
import { lockThrottlesSql } from './throttle-erasure.js';
import { MAX_IPS, type Throttle, type ThrottledRequest, writeThrottlesSql } from './throttle-statement.js';
import { Totals } from './totals.js';

/** More than a process answers in a second. From here on, a limit that refuses many addresses stops naming them. */
const CROWDED = 10_000;
const MANY = 100;
const FULL = 2 * CROWDED;

/** The trace of requests that a limit refused: one entry for each address in each window of each limit. */
@Injectable()
export class Throttles extends Gatherer<Throttle> {
  /** How many entries each counter has. */
  private readonly shares = new Map<string, number>();

  constructor(
    private readonly db: Database,
    private readonly totals: Totals,
  ) {
    super('the trace of throttled requests');
  }

  /** It reads nothing, so it takes the same time for every address. */
  note(request: ThrottledRequest, allowance: Allowance): void {
    const { application_id, email, kind, client_ip, moving_user_id } = request;
    const { limit, countedAt, resetsAt } = allowance;
    if (kind !== 'code') this.totals.add('throttled');
    this.gather({
      application_id,
      email,
      user_id: moving_user_id ?? null,
      kind,
      limit_name: limit.name,
      limit_max: limit.max,
      counter_key: limit.key,
      count: 1,
      client_ips: client_ip ? [client_ip] : [],
      created_at: countedAt,
      last_at: countedAt,
      expires_at: resetsAt,
      owns_limit: !limit.name.endsWith('network') && email === mailboxOf(email),
    });
  }

  protected gather(entry: Throttle): void {
    const { counter_key, expires_at, kind, email, user_id } = entry;
    const key = [counter_key, expires_at.getTime(), kind, email, user_id].join(' ');
    const known = this.entries.get(key);
    if (known) return merge(known, entry);
    const share = this.shares.get(counter_key) ?? 0;
    if (email !== null && this.entries.size >= CROWDED && share >= MANY) {
      return this.gather({ ...entry, email: null, user_id: null });
    }
    if (this.entries.size >= FULL) return;
    this.entries.set(key, entry);
    this.shares.set(counter_key, share + 1);
  }

  protected write(entries: Throttle[]): Promise<unknown> {
    this.shares.clear();
    const applicationIds = [...new Set(entries.map(({ application_id }) => application_id))];
    return this.db.direct.transaction((run) =>
      Promise.all([run(lockThrottlesSql(applicationIds, 'shared')), run(writeThrottlesSql(entries))]),
    );
  }
}

function merge(known: Throttle, more: Throttle): void {
  known.count += more.count;
  if (more.created_at < known.created_at) known.created_at = more.created_at;
  if (more.last_at > known.last_at) known.last_at = more.last_at;
  known.client_ips = [...new Set([...known.client_ips, ...more.client_ips])].slice(0, MAX_IPS);
}
