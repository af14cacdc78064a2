/** What a check found. One that fails throws instead, with the cure in its message. */
export type Verdict = { ok: string } | { warn: string };
