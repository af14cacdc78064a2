import { newPerson } from '../bench/people.mjs';

const NEVER = -1;

/** What became of each send. Its address holds its number, so a send costs two small integers here. */
export class Ledger {
  answered = 0;
  /** Addresses that have had a mail, whether or not their send was answered. */
  mailed = 0;
  /** Answered sends that have had no mail yet. */
  waiting = 0;
  longestWaitMs = 0;
  /** `{ email, earlierAt, at }` for each further copy of a mail. */
  repeats = [];
  #epoch = Date.now();
  /** By number, in milliseconds since the epoch above. */
  #answeredAt = [];
  #lastMailedAt = [];

  /** Every try is for someone new, since one that got no answer may have been stored all the same. */
  newPerson() {
    const { email, ip } = newPerson();
    this.#lastMailedAt.push(NEVER);
    return { email: email.replace('@', `.${this.#answeredAt.push(NEVER) - 1}@`), ip };
  }

  noteAnswer(email) {
    const number = numberOf(email);
    this.answered++;
    this.#answeredAt[number] = Date.now() - this.#epoch;
    if (this.#lastMailedAt[number] === NEVER) this.waiting++;
  }

  /** Answers whether it is the first copy. */
  noteMail({ email, at }) {
    const number = numberOf(email);
    const earlier = this.#lastMailedAt[number];
    if (earlier === undefined) throw new Error(`The relay got a mail for ${email}, which no send named`);
    this.#lastMailedAt[number] = at - this.#epoch;
    if (earlier !== NEVER) {
      this.repeats.push({ email, earlierAt: this.#epoch + earlier, at });
      return false;
    }
    this.mailed++;
    if (this.#answeredAt[number] !== NEVER) {
      this.waiting--;
      this.longestWaitMs = Math.max(this.longestWaitMs, at - this.#epoch - this.#answeredAt[number]);
    }
    return true;
  }

  /** The numbers of the answered sends that have had no mail. */
  unmailed() {
    return this.#answeredAt.flatMap((at, number) =>
      at !== NEVER && this.#lastMailedAt[number] === NEVER ? number : [],
    );
  }
}

function numberOf(email) {
  return Number(email.slice(email.indexOf('.') + 1, email.indexOf('@')));
}
