import { connect } from 'node:net';
import { text as readAll } from 'node:stream/consumers';

/** Writes a request that no HTTP client would, and reads the answer until the server hangs up. */
export async function sendBytes(url: string, head: string[], body = '') {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  socket.write(`${[...head, 'Connection: close'].join('\r\n')}\r\n\r\n${body}`);
  const answer = (await readAll(socket)).replace('HTTP/1.1 100 Continue\r\n\r\n', '');
  const [top, ...rest] = answer.split('\r\n\r\n');
  const [statusLine, ...lines] = top.split('\r\n');
  const headers = new Headers(lines.map((line) => /^(.*?): (.*)$/.exec(line).slice(1) as [string, string]));
  const text = rest.join('\r\n\r\n');
  const json = headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
  return { status: Number(statusLine.split(' ')[1]), headers, text, body: json, data: json?.data, error: json?.error };
}
