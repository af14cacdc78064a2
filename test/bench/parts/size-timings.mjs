import { number, progress } from '../report.mjs';

/** The size part's table. An operation that fails is a row like any other, so that one run shows every miss. */
export class Timings {
  rows = [];
  missed = false;

  /** `work` answers its outcome in words, or throws. */
  async once(label, work, times = 1) {
    const row = [label, '', '', ''];
    for (let turn = 0; turn < times; turn++) {
      const start = performance.now();
      const outcome = await work().catch((error) => {
        this.missed = true;
        return `**${error.message.split('\n')[0].slice(0, 100)}**`;
      });
      row[1] ||= outcome;
      if (outcome.startsWith('**')) row[1] = outcome;
      row[2 + turn] = number(performance.now() - start);
    }
    this.rows.push(row);
    progress(row.join(' | '));
  }

  /** The first time may read from the disk, and the second finds its pages in memory. */
  twice(label, work) {
    return this.once(label, work, 2);
  }
}

/** Calls the API as an application's backend, or without one as the admin. Answers `data`, and throws for a refusal. */
export function callerOf({ url }, { adminToken }, application) {
  const credentials = application
    ? { 'x-application-key': application.public_key, 'x-application-secret': application.secret_key }
    : { authorization: `Bearer ${adminToken}` };
  return async (method, path, body) => {
    const headers = { ...credentials, ...(body && { 'content-type': 'application/json' }) };
    const answer = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    const { data, error } = await answer.json();
    if (!answer.ok) throw new Error(`${answer.status} ${error.message}`);
    return data;
  };
}
