import { causeOf as databaseCause, isDatabaseUnreachable } from '@latchkey/platform';

/** Any failure as one plain line. */
export function causeOf(error: unknown): string {
  return isDatabaseUnreachable(error) && !/PostgreSQL/.test(databaseCause(error))
    ? `PostgreSQL cannot be reached: ${databaseCause(error)}`
    : databaseCause(error);
}
