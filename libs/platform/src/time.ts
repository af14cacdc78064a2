/** RFC 3339 in UTC, whole seconds: the form of every time the API shows. */
export function formatTime(time: Date): string {
  return `${time.toISOString().slice(0, 19)}Z`;
}

export function formatOptionalTime(time: Date | null): string | null {
  return time && formatTime(time);
}

export function unixSeconds(time: Date): number {
  return Math.floor(time.getTime() / 1000);
}

/** Waits for work that may never end, such as closing a connection to a frozen server. Says whether it ended. */
export async function settlesWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, ms, false)));
  const settled = await Promise.race([Promise.allSettled([work]).then(() => true), late]);
  clearTimeout(timer);
  return settled;
}

export async function succeedsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  let succeeded = false;
  await settlesWithin(
    ms,
    work.then(() => (succeeded = true)),
  );
  return succeeded;
}
