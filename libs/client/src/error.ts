import type { Schemas } from './types.js';

/** The API's own codes, and the client's. */
export type ErrorCode =
  Schemas['Error']['code'] | 'timeout' | 'network_error' | 'unexpected_answer' | 'invalid_signature';

interface Facts extends ErrorOptions {
  status?: number;
  details?: Schemas['ErrorDetails'];
  requestId?: string;
}

const UNKNOWN_OUTCOMES: ErrorCode[] = [
  'timeout',
  'network_error',
  'unexpected_answer',
  'unavailable',
  'internal_error',
];

export class LatchkeyError extends Error {
  override readonly name = 'LatchkeyError';
  /** Undefined when there was no answer. */
  readonly status: number | undefined;
  readonly details: Schemas['ErrorDetails'];
  /** Finds the request in Latchkey's log. */
  readonly requestId: string | undefined;
  /** The call may have taken effect all the same: after a verify, the link may be spent. */
  readonly outcomeUnknown: boolean;

  constructor(
    readonly code: ErrorCode,
    message: string,
    facts: Facts = {},
  ) {
    super(message, facts);
    this.status = facts.status;
    this.details = facts.details ?? {};
    this.requestId = facts.requestId;
    this.outcomeUnknown = UNKNOWN_OUTCOMES.includes(code);
  }
}
