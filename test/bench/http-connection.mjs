import { once } from 'node:events';
import { connect } from 'node:net';

/** One keep-alive connection, one request at a time. Bare, since the driver shares its cores with what it measures. */
export class HttpConnection {
  #socket;
  #received = '';
  #pending;
  #failure;

  static async open(port) {
    const connection = new HttpConnection(port);
    await once(connection.#socket, 'connect');
    return connection;
  }

  constructor(port) {
    // Reading into one buffer skips the stream machinery. In latin1, a length in bytes is a length in characters.
    const callback = (length, buffer) => this.#read(buffer.latin1Slice(0, length));
    const onread = { buffer: Buffer.allocUnsafe(16_384), callback };
    this.#socket = connect({ port, host: '127.0.0.1', noDelay: true, onread });
    this.#socket.on('error', (error) => this.#fail(error));
    this.#socket.on('close', () => this.#fail(new Error('The server closed a connection')));
  }

  /** Takes a whole request as ASCII text, and answers `{ status, head, body }`. */
  request(text) {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject };
      this.#socket.write(text, 'latin1');
    });
  }

  close() {
    this.#socket.destroy();
  }

  #read(text) {
    this.#received += text;
    const headEnd = this.#received.indexOf('\r\n\r\n');
    if (headEnd < 0) return;
    const head = this.#received.slice(0, headEnd);
    const body = wholeBody(head, this.#received.slice(headEnd + 4));
    if (body === undefined) return;
    this.#received = '';
    this.#pending.resolve({ status: Number(head.slice(9, 12)), head, body });
  }

  #fail(error) {
    this.#failure ??= error;
    this.#pending?.reject(this.#failure);
  }
}

export function postRequest(path, headers, fields) {
  const body = JSON.stringify(fields);
  return `POST ${path} HTTP/1.1\r\n${headers}Content-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
}

export function wrongAnswer(what, { status, body }) {
  // Only an error's body is shown: any other may hold tokens.
  return new Error(`Wrong answer to ${what}: ${status} ${status >= 400 ? body : 'with unexpected content'}`);
}

/** Undefined until all of it has come. */
function wholeBody(head, rest) {
  const length = /\r\ncontent-length: *(\d+)/i.exec(head)?.[1];
  if (length !== undefined) return rest.length >= Number(length) ? rest : undefined;
  let body = '';
  for (let at = 0; ;) {
    const start = rest.indexOf('\r\n', at) + 2;
    if (start < 2) return undefined;
    const size = parseInt(rest.slice(at, start), 16);
    at = start + size + 2;
    if (!(rest.length >= at)) return undefined;
    if (size === 0) return body;
    body += rest.slice(start, start + size);
  }
}
