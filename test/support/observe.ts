import type { Child, Service } from './processes.js';

/** Every whole line so far. Throws at one that is not a JSON log line, and at anything on standard error. */
export function logLines({ stdout, stderr }: Child): any[] {
  if (stderr !== '') throw new Error(`Wrote to standard error:\n${stderr.slice(0, 3000)}`);
  return stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => {
      if (!/^{"level":"\w+","time":"[^"]+Z",/.test(line)) throw new Error(`Not a log line: ${line}`);
      return JSON.parse(line);
    });
}

/** By series, such as `latchkey_sign_ins_total{method="link"}`. */
export async function readMetrics({ opsUrl }: Service): Promise<Record<string, number>> {
  const text = await (await fetch(`${opsUrl}/metrics`)).text();
  return Object.fromEntries([...text.matchAll(/^([^#\s].*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

export async function statusOf(url: string): Promise<number> {
  const response = await fetch(url);
  await response.arrayBuffer();
  return response.status;
}
