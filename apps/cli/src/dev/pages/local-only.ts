import { isLoopback, LatchkeyError } from '@latchkey/platform';
import type { FastifyRequest } from 'fastify';

/** The inbox signs anyone in. The Host matters as well as the peer, since any site can point its name at 127.0.0.1. */
export function assertLocalRequest(request: FastifyRequest): void {
  const peer = request.socket.remoteAddress?.replace(/^::ffff:/, '') ?? '';
  const host = request.headers.host?.toLowerCase().replace(/:\d+$/, '') ?? '';
  if (!isLoopback(peer) || !isLoopback(host)) {
    throw new LatchkeyError('forbidden', 'The /dev pages answer only on this machine, at localhost or 127.0.0.1');
  }
  if (request.method === 'POST' && isFromAnotherOrigin(request)) {
    throw new LatchkeyError('forbidden', 'The /dev pages take forms only from themselves');
  }
}

/** A client that sends neither header is no browser, so no other site can be steering it. */
function isFromAnotherOrigin({ headers }: FastifyRequest): boolean {
  const { origin, host, 'sec-fetch-site': site } = headers;
  return (origin !== undefined && origin !== `http://${host}`) || (site !== undefined && site !== 'same-origin');
}
