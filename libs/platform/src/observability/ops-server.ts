import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics, register } from 'prom-client';
import { explainListenFailure } from '../service.js';

type Answer = [status: number, contentType: string, body: string];

/** Probes and metrics, on a port of their own so that they need not be public. */
export async function startOpsServer(host: string, port: number, isReady: () => Promise<boolean>): Promise<Server> {
  collectDefaultMetrics({ prefix: 'latchkey_' });

  async function answer(path: string | undefined): Promise<Answer> {
    if (path === '/metrics') return [200, register.contentType, await register.metrics()];
    if (path !== '/healthz' && path !== '/readyz') return [404, 'text/plain', 'Try /healthz, /readyz or /metrics\n'];
    if (path === '/healthz' || (await isReady())) return [200, 'application/json', '{"data":{"status":"ok"}}'];
    return [503, 'application/json', '{"error":{"code":"unavailable","message":"PostgreSQL cannot be reached"}}'];
  }

  const server = createServer((request, response) => {
    answer(request.url?.split('?')[0]).then(
      ([status, type, body]) =>
        response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body),
      () => response.writeHead(500).end(),
    );
  });
  await once(server.listen(port, host), 'listening').catch(explainListenFailure('OPS_PORT', port));
  return server;
}
