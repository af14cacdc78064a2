import { SingleBar } from 'cli-progress';

/** A bar on standard error, if that is a terminal; otherwise only the notes are printed. */
export class Progress {
  private readonly bar = new SingleBar({
    format: '{bar} {percentage}% · {eta}s left',
    clearOnComplete: true,
    barsize: 30,
  });

  update(done: number, total: number): void {
    if (!process.stderr.isTTY) return;
    if (!this.bar.isActive) this.bar.start(total, done);
    this.bar.update(done);
  }

  note(line: string): void {
    if (this.bar.isActive) process.stderr.write('\r\x1b[K');
    console.error(line);
  }

  stop(): void {
    this.bar.stop();
  }
}
