import type { NewJob } from '@latchkey/platform';

/** A job costs more than a mail does, so mails that were sent together travel together. */
const MAILS_PER_JOB = 64;

export interface DueMail {
  id: string;
  applicationId: string;
  attempts: number;
  /** Given by the sweep: the mails of one commit come due together, and so make the same job each time. */
  createdAt?: Date;
}

/** Each sweep arrives at the same jobs and keys as the last, so a backlog does not fill the queue with copies. */
export function mailJobs(mails: DueMail[]): NewJob<'mail'>[] {
  const jobs: NewJob<'mail'>[] = [];
  const open = new Map<string, NewJob<'mail'>>();
  for (const { id, applicationId, attempts, createdAt } of mails.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    const group = `${applicationId} ${createdAt?.getTime()} ${attempts}`;
    let job = open.get(group);
    if (!job || job.payload.ids.length === MAILS_PER_JOB) {
      job = { key: '', applicationId, payload: { ids: [], attempts } };
      open.set(group, job);
      jobs.push(job);
    }
    job.payload.ids.push(id);
    job.key = `${job.payload.ids[0]}-${job.payload.ids.length}-${attempts}`;
  }
  return jobs;
}
