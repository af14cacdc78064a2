import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onCleanUp } from './clean-up.js';

export interface Visit {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Somebody else's HTTP server, on loopback. It keeps every request, and by default answers an empty 200. */
export async function startSite(answer: (visit: Visit, response: ServerResponse) => unknown = (_, to) => to.end()) {
  const visits: Visit[] = [];
  const server = createServer(async (request, response) => {
    const visit = { method: request.method, url: request.url, headers: request.headers, body: await text(request) };
    visits.push(visit);
    answer(visit, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, visits };
}
