import type { HostedState, Problem } from './view.js';

const STATUS: Partial<Record<string, number>> = {
  'bad-address': 400,
  'challenge-failed': 400,
  'wrong-code': 400,
  'other-browser': 403,
  barred: 403,
  invalid: 404,
  'link-expired': 410,
  'attempt-expired': 410,
  used: 410,
  expired: 410,
  retired: 410,
  'too-many-mails': 429,
  'too-many-codes': 429,
} satisfies Partial<Record<HostedState['state'] | Problem['kind'], number>>;

export function statusOf({ state, problem }: { state: string; problem?: Problem }): number {
  return STATUS[problem?.kind ?? state] ?? 200;
}
