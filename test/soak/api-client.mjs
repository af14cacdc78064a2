import { setTimeout as sleep } from 'node:timers/promises';
import { HttpConnection, postRequest } from '../bench/http-connection.mjs';
import { USER_AGENT } from '../bench/people.mjs';

const RETRY_MS = 100;
const EXAMPLES = 5;

/** What the APIs have answered, other than what was hoped for. */
export class Answers {
  unavailable = 0;
  cutOff = 0;
  serverErrors = 0;
  /** Every answer that no fault excuses, the 500s too. */
  wrong = 0;
  examples = [];
  slowestMs = 0;

  noteWrong(what, { status, body }) {
    if (status === 500) this.serverErrors++;
    // Only an error's body is shown: any other may hold tokens.
    const said = `${status} ${status >= 400 ? body : 'with unexpected content'}`;
    if (this.wrong++ < EXAMPLES) this.examples.push(`${new Date().toISOString()} ${what}: ${said}`);
  }
}

/** One connection to one API, as a backend would hold it: opened again whenever it is lost. */
export class ApiClient {
  #port;
  #headers;
  #answers;
  #connection;

  constructor(port, { public_key, secret_key }, answers) {
    this.#port = port;
    this.#headers = `Host: 127.0.0.1:${port}\r\nX-Application-Key: ${public_key}\r\nX-Application-Secret: ${secret_key}\r\n`;
    this.#answers = answers;
  }

  /** Comes before each `post`, and waits for as long as the API is down. */
  async connect() {
    while (!this.#connection) this.#connection = await HttpConnection.open(this.#port).catch(() => sleep(RETRY_MS));
  }

  /** Undefined, after a short rest, if a 503 or a lost connection leaves open what became of the request. */
  async post(route, fields) {
    const request = postRequest(`/v1/auth/magic-link/${route}`, this.#headers, { ...fields, user_agent: USER_AGENT });
    const startedAt = performance.now();
    const answer = await this.#connection.request(request).catch(() => this.close());
    this.#answers.slowestMs = Math.max(this.#answers.slowestMs, performance.now() - startedAt);
    if (answer && answer.status !== 503) return answer;
    this.#answers[answer ? 'unavailable' : 'cutOff']++;
    return sleep(RETRY_MS);
  }

  close() {
    this.#connection?.close();
    this.#connection = undefined;
  }
}
