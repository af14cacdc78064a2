import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { EventLog } from '@latchkey/events';
import {
  causeOf,
  Database,
  findPage,
  isIdShaped,
  isUniqueViolation,
  LatchkeyError,
  newId,
  notFound,
  type Page,
  type PageQuery,
  type Queries,
  type Rows,
} from '@latchkey/platform';
import { normalizeAddress, normalizeAddressFilter } from './address.js';
import type { UserChanges } from './changes.js';
import { checkExternalId } from './profile.js';

export interface UserFilter {
  email?: string;
  external_id?: string;
}

const CHANGEABLE = ['email', 'name', 'metadata', 'claims', 'status', 'external_id'] as const;

/** The users table. Changes go through `Accounts`, which takes their locks. */
@Injectable()
export class Users {
  constructor(
    private readonly db: Database,
    private readonly events: EventLog,
  ) {}

  /** `given` is normalised. */
  async create(tx: Queries, applicationId: string, given: UserChanges & { email: string }): Promise<Rows.User> {
    const { email, name = null, metadata = {}, claims = {}, external_id = null } = given;
    const id = newId('usr');
    await tx.$executeRaw`
      INSERT INTO users (id, application_id, email, name, metadata, claims, external_id)
      VALUES (${id}, ${applicationId}, ${email}, ${name}, ${JSON.stringify(metadata)}::jsonb,
              ${JSON.stringify(claims)}::jsonb, ${external_id})`.catch(refuseTaken);
    await this.events.record(tx, [{ applicationId, type: 'user.created', userId: id, data: { email } }]);
    return this.get(applicationId, id, tx);
  }

  async get(applicationId: string, id: string, db: Queries = this.db): Promise<Rows.User> {
    const user = await db.user.findFirst({ where: { id, applicationId } });
    if (!user) throw notFound('user');
    return user;
  }

  findByAddress(applicationId: string, email: string): Promise<Rows.User | null> {
    return this.db.user.findUnique({ where: { email_applicationId: { email, applicationId } } });
  }

  /** As an operator names them. */
  async getByIdOrAddress(applicationId: string, idOrAddress: string): Promise<Rows.User> {
    if (isIdShaped(idOrAddress)) return this.get(applicationId, idOrAddress);
    const user = await this.findByAddress(applicationId, normalizeAddress(idOrAddress, 'user'));
    if (!user) throw notFound('user');
    return user;
  }

  /** Those of the addresses that nobody has. */
  async withoutUser(tx: Queries, applicationId: string, emails: string[]): Promise<string[]> {
    const users = await tx.user.findMany({ where: { applicationId, email: { in: emails } }, select: { email: true } });
    return emails.filter((email) => !users.some((user) => user.email === email));
  }

  list(applicationId: string, filter: UserFilter, query: PageQuery): Promise<Page<Rows.User>> {
    const email = filter.email === undefined ? undefined : normalizeAddressFilter(filter.email);
    const externalId = filter.external_id;
    if (externalId !== undefined) checkExternalId(externalId);
    return findPage(query, (slice) =>
      this.db.user.findMany({ ...slice, where: { ...slice.where, applicationId, email, externalId } }),
    );
  }

  count(applicationId: string): Promise<number> {
    return this.db.user.count({ where: { applicationId } });
  }

  async lock(tx: Queries, applicationId: string, id: string): Promise<Rows.User> {
    await tx.$executeRaw`SELECT FROM users WHERE id = ${id} AND application_id = ${applicationId} FOR UPDATE`;
    return this.get(applicationId, id, tx);
  }

  /** `user` is locked and `changes` are normalised. A change that changes nothing is no event. */
  async update(tx: Queries, user: Rows.User, changes: UserChanges): Promise<Rows.User> {
    const before = { ...user, external_id: user.externalId };
    const changed = CHANGEABLE.filter(
      (key) => changes[key] !== undefined && !isDeepStrictEqual(changes[key], before[key]),
    );
    if (changed.length === 0) return user;
    const { email = user.email, name = user.name, status = user.status } = changes;
    const { metadata = user.metadata, claims = user.claims, external_id = user.externalId } = changes;
    const moved = email !== user.email;
    // Raw, here and in `create`, because Prisma gives meaning to keys such as `$type` and `toJSON` inside JSON.
    await tx.$executeRaw`
      UPDATE users SET email = ${email}, email_verified = ${user.emailVerified && !moved}, name = ${name},
        status = ${status}::user_status, metadata = ${JSON.stringify(metadata)}::jsonb, claims = ${JSON.stringify(claims)}::jsonb,
        external_id = ${external_id}
      WHERE id = ${user.id}`.catch(refuseTaken);
    const data = { email, status, changed, previous_email: moved ? user.email : undefined };
    await this.events.record(tx, [{ applicationId: user.applicationId, type: 'user.updated', userId: user.id, data }]);
    return this.get(user.applicationId, user.id, tx);
  }

  async delete(tx: Queries, { id, applicationId }: Rows.User): Promise<void> {
    await tx.user.delete({ where: { id } });
    await this.events.record(tx, [{ applicationId, type: 'user.deleted', userId: id }]);
  }
}

function refuseTaken(error: unknown): never {
  if (!isUniqueViolation(error)) throw error;
  // The index's name is in the message, whatever the server's language.
  const field = causeOf(error).includes('users_external_id_') ? 'external_id' : 'email';
  const what = field === 'email' ? 'address' : field;
  throw new LatchkeyError('conflict', `Another user of this application has that ${what}`, { field });
}
