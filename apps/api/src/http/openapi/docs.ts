import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import type { INestApplication } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { FastifyInstance } from 'fastify';
import { createDocument } from './document.js';

// Every address is relative, so the page works behind a path prefix.
const PAGE = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>Latchkey API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="docs/swagger-ui.css">
</head>
<body>
<main id="docs"></main>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
</body>
</html>
`;
// "Try it out" calls the address that the page was opened at. PUBLIC_URL may be another origin, which it could not.
const START = `fetch('openapi.json').then((response) => response.json()).then((spec) => {
  spec.servers = [{ url: new URL('.', location).href.slice(0, -1) }];
  SwaggerUIBundle({ spec, dom_id: '#docs', deepLinking: true, validatorUrl: null });
});
`;
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'";
const ASSETS = { 'swagger-ui.css': 'text/css', 'swagger-ui-bundle.js': 'text/javascript' };

/** Serves /openapi.json, which is built when it is first asked for, and Swagger UI from this process at /docs. */
export function serveDocs(app: INestApplication, fastify: FastifyInstance, publicUrl: string): void {
  let document: OpenAPIObject | undefined;
  fastify.get('/openapi.json', (_request, reply) => reply.send((document ??= createDocument(app, publicUrl))));
  fastify.get('/docs', (_request, reply) => {
    return reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(PAGE);
  });
  fastify.get('/docs/', (_request, reply) => reply.redirect('../docs'));
  fastify.get('/docs/start.js', (_request, reply) => reply.type('text/javascript').send(START));
  for (const [name, type] of Object.entries(ASSETS)) {
    const path = createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`);
    fastify.get(`/docs/${name}`, (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(createReadStream(path)),
    );
  }
}
