import { SingleBar } from 'cli-progress';

const CLEAR_LINE = '\r\x1b[K';
const SAVE_POSITION = '\x1b7';

/** A bar on standard error, if that is a terminal; otherwise only the notes are printed. */
export class Progress {
  private readonly bar = new SingleBar({
    format: '{step} {bar} {percentage}% · {eta}s left',
    // Otherwise it turns the terminal's wrapping off, which cuts long notes short and outlasts a Ctrl-C.
    linewrap: true,
    forceRedraw: true,
    etaBuffer: 200,
    clearOnComplete: true,
    barsize: 30,
  });

  private step?: string;

  /** Each step has a bar of its own. */
  update(step: string, done: number, total: number): void {
    if (!process.stderr.isTTY) return;
    if (step !== this.step) {
      this.step = step;
      this.bar.stop();
      this.bar.start(total, done, { step });
    }
    this.bar.update(done);
  }

  note(line: string): void {
    // At its end the bar goes back to the saved position and clears that line, so the position has to move down.
    process.stderr.write(this.bar.isActive ? `${CLEAR_LINE}${line}\n${SAVE_POSITION}` : `${line}\n`);
  }

  stop(): void {
    this.bar.stop();
  }
}
