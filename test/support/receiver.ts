import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onCleanUp } from './clean-up.js';
import { eventually } from './eventually.js';

type Answering = (response: ServerResponse, attempt: number) => unknown;

/** A webhook receiver on loopback, which keeps what it is sent. */
export async function startReceiver(answer: Answering = (response) => response.writeHead(204).end()) {
  const posts: { path: string; headers: IncomingHttpHeaders & Record<string, string>; body: string }[] = [];
  let connections = 0;
  const server = createServer(async (request, response) => {
    const body = await text(request);
    answer(response, posts.push({ path: request.url, headers: request.headers as never, body }));
  });
  await once(server.on('connection', () => connections++).listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  onCleanUp(stop);
  const { port } = server.address() as AddressInfo;
  return {
    port,
    url: `http://127.0.0.1:${port}/hook`,
    posts,
    stop,
    connections: () => connections,
    waitForPosts: (count: number) => eventually(() => posts.length >= count && posts),
  };
}
