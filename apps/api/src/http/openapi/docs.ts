import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import type { FastifyInstance } from 'fastify';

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
const START = `SwaggerUIBundle({ url: 'openapi.json', dom_id: '#docs', deepLinking: true, validatorUrl: null });\n`;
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

function createDocument(app: INestApplication, publicUrl: string): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Latchkey')
    .setDescription(
      'Sign-in by magic link. A backend calls `send`, a person clicks the link, and the backend calls `verify`.',
    )
    .setVersion('1')
    .addServer(publicUrl)
    .addApiKey({ type: 'apiKey', in: 'header', name: 'X-Application-Key' }, 'applicationKey')
    .addApiKey({ type: 'apiKey', in: 'header', name: 'X-Application-Secret' }, 'applicationSecret')
    .addBearerAuth({ type: 'http', description: "The user's access token" }, 'accessToken')
    .addBearerAuth({ type: 'http', bearerFormat: undefined, description: 'The ADMIN_TOKEN setting' }, 'adminToken')
    .build();
  const document = SwaggerModule.createDocument(app, base, { operationIdFactory: (_controller, method) => method });
  // Unknown fields are refused in a body, and none is sent in an answer.
  for (const schema of Object.values(document.components?.schemas ?? {}))
    Object.assign(schema, { additionalProperties: false });
  return document;
}
