import { LatchkeyError } from './error.js';
import { baseUrl, type ConnectionOptions, DEFAULT_TIMEOUT_MS } from './options.js';
import type { AnswerOf, DataOf, InputOf, Route, Schemas } from './types.js';

interface Input {
  path?: Record<string, string>;
  query?: Record<string, string | number | undefined>;
  body?: object;
}

/** Makes each call exactly once. A verify that is repeated after a lost answer would only find its link used. */
export class Transport {
  private readonly url: string;
  // Private at run time too, so that logging a client prints no secret.
  readonly #options: ConnectionOptions;
  readonly #headers: Record<string, string>;

  constructor(options: ConnectionOptions, headers: Record<string, string>) {
    this.url = baseUrl('url', options.url);
    this.#options = options;
    this.#headers = headers;
  }

  async data<R extends Route>(route: R, input: InputOf<R>): Promise<DataOf<R>> {
    return ((await this.answer(route, input)) as { data: DataOf<R> }).data;
  }

  async answer<R extends Route>(route: R, input: InputOf<R>): Promise<AnswerOf<R>> {
    return (await this.call(route, input)).answer;
  }

  async call<R extends Route>(route: R, input: InputOf<R>): Promise<{ answer: AnswerOf<R>; headers: Headers }> {
    const [method = '', template = ''] = route.split(' ');
    const { path, query, body } = input as Input;
    const url = this.url + fillPath(template, path) + queryString(query);
    const { response, text } = await this.exchange(method.toUpperCase(), url, body && JSON.stringify(body));
    return { answer: readAnswer(response, text) as AnswerOf<R>, headers: response.headers };
  }

  private async exchange(method: string, url: string, body?: string): Promise<{ response: Response; text: string }> {
    const { timeoutMs = DEFAULT_TIMEOUT_MS, fetch = globalThis.fetch } = this.#options;
    const signal = AbortSignal.timeout(timeoutMs);
    const headers = { ...this.#headers, ...(body && { 'content-type': 'application/json' }) };
    try {
      // Following a redirect would hand the application's secret to wherever it points.
      const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
      return { response, text: await response.text() };
    } catch (cause) {
      if (signal.aborted) throw new LatchkeyError('timeout', `Latchkey did not answer in ${timeoutMs} ms`, { cause });
      throw new LatchkeyError('network_error', `The connection to Latchkey at ${this.url} failed`, { cause });
    }
  }
}

/** An id such as `..` would survive encoding, and turn the call into one of another route. */
function fillPath(template: string, values: Input['path'] = {}): string {
  return template.replace(/{(\w+)}/g, (_placeholder, name: string) => {
    const value = values[name];
    if (!value || /^\.\.?$/.test(value)) throw new TypeError(`${name} must be an id`);
    return encodeURIComponent(value);
  });
}

function queryString(query: Input['query'] = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null);
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text && `?${text}`;
}

function readAnswer({ ok, status }: Response, text: string): object {
  const answer = parseObject(text);
  if (ok && ('data' in answer || 'keys' in answer)) return answer;
  const { error, meta } = answer as Partial<Schemas['ErrorAnswer']>;
  if (error?.code && meta?.request_id) {
    throw new LatchkeyError(error.code, error.message, { status, details: error.details, requestId: meta.request_id });
  }
  const message = `The answer, with status ${status}, is not Latchkey's: check url, and any proxy on the way`;
  throw new LatchkeyError('unexpected_answer', message, { status });
}

function parseObject(text: string): object {
  try {
    return Object(JSON.parse(text)) as object;
  } catch {
    return {};
  }
}
