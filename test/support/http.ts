import { assertDocumented } from './openapi.js';

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  /** The whole JSON body, and its two usual parts. */
  body: any;
  data: any;
  error: any;
}

/** Calls one API process with one set of credentials. Every JSON answer is checked against the OpenAPI document. */
export class Caller {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  get = (path: string) => this.call('GET', path);
  post = (path: string, body?: unknown) => this.call('POST', path, body);
  patch = (path: string, body?: unknown) => this.call('PATCH', path, body);
  delete = (path: string) => this.call('DELETE', path);

  /** A string or a Buffer is sent as it is; any other body as JSON. */
  async call(method: string, path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Answer> {
    const response = await fetch(this.url + path, {
      method,
      redirect: 'manual',
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...this.headers, ...headers },
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const json = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    if (json) await assertDocumented(this.url + path, method, response.status, json);
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: json,
      data: json?.data,
      error: json?.error,
    };
  }
}

/** The answer's `data`, for a call that is only a step on the way and must succeed. */
export function ok(answer: Answer): any {
  if (answer.status >= 300) throw new Error(`Expected success, got ${answer.status} ${answer.text}`);
  return answer.data;
}
