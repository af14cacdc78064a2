import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const AT_ONCE = 8;
const AGAINST_CODE_EVERY = 4;
const REPLAY_EVERY = 5;
/** The newest wins are those that a crash would undo. */
const REPLAYS_AFTER_FAULT = 200;

/** Takes a share of the links to both APIs at once, and some of them again later. */
export class Races {
  /** By address: `{ email, token, code, wins, inDoubt }`. In doubt, an answer was lost that may have been a win. */
  links = new Map();
  /** Races in which both sides were answered, by what the second side brought. */
  decided = { token: 0, code: 0 };
  replays = 0;
  #percent;
  #answers;
  #offered = 0;
  #raced = [];
  #tasks = [];

  constructor(percent, answers) {
    this.#percent = percent;
    this.#answers = answers;
  }

  offer(mail) {
    if ((++this.#offered * this.#percent) % 100 >= this.#percent) return;
    // Copied, since a slice of a string keeps all that was read with it.
    const link = { ...structuredClone(mail), wins: 0, inDoubt: false };
    const { size } = this.links.set(link.email, link);
    this.#tasks.push((clients) => this.#race(clients, link, size % AGAINST_CODE_EVERY === 0 ? 'code' : 'token'));
    if (size % REPLAY_EVERY === 0 && this.#raced.length > 0)
      this.#replayLater(this.#raced[randomInt(this.#raced.length)]);
  }

  /** Call it as a fault ends, with `count` as it was when the fault began. */
  replayBefore(count) {
    for (const link of this.#raced.slice(Math.max(count - REPLAYS_AFTER_FAULT, 0), count)) this.#replayLater(link);
  }

  /** Races that are over. */
  get count() {
    return this.#raced.length;
  }

  /** Runs until nothing is left to do and `goOn()` is false. */
  async run(newClients, goOn) {
    const repeat = async (clients) => {
      while (this.#tasks.length > 0 || goOn()) await (this.#tasks.shift()?.(clients) ?? sleep(25));
      clients.forEach((client) => client.close());
    };
    await Promise.all(Array.from({ length: AT_ONCE }, newClients).map(repeat));
  }

  async #race(clients, link, rival) {
    // Only the first try brings the code: those that an outage cut short would count as guesses.
    for (let second = rival; ; second = 'token') {
      const proofs = this.count % 2 === 0 ? ['token', second] : [second, 'token'];
      // The API that may be down comes first: the other would end a new connection that stayed silent meanwhile.
      for (const client of clients.toReversed()) await client.connect();
      const answered = await Promise.all(clients.map((client, side) => this.#verify(client, link, proofs[side])));
      if (answered.every(Boolean)) this.decided[second]++;
      if (answered.some(Boolean)) break;
    }
    this.#raced.push(link);
  }

  #replayLater(link) {
    this.#tasks.push(async (clients) => {
      const client = clients[this.replays++ % clients.length];
      do await client.connect();
      while (!(await this.#verify(client, link, 'token')));
    });
  }

  /** Answers whether the API did. */
  async #verify(client, link, proof) {
    const { email, token, code } = link;
    const route = proof === 'code' ? 'verify-code' : 'verify';
    const answer = await client.post(route, proof === 'code' ? { email, code } : { token });
    if (!answer) {
      link.inDoubt = true;
      return false;
    }
    const { data, error } = [200, 401].includes(answer.status) ? JSON.parse(answer.body) : {};
    // A code is refused without a reason.
    const lost = error?.code === 'invalid_token' && (proof === 'code' || error.details?.reason === 'used');
    if (data) link.wins++;
    if (!lost && data?.user.email !== email) this.#answers.noteWrong(`${route} for ${email}`, answer);
    return true;
  }
}
