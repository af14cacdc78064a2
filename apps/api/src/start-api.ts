import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance } from 'fastify';
import { ApplicationCache, KnownOrigins } from '@latchkey/applications';
import { type Config, Database, explainListenFailure, type RunningService } from '@latchkey/platform';
import { ApiModule } from './api.module.js';
import { shareWithAllowedOrigins } from './http/cors.js';
import { prepareDraining } from './http/draining.js';
import { serveDocs } from './http/openapi/docs.js';
import { createServer } from './http/server.js';
import { serveChallengeAssets } from './sign-in/challenge-assets.js';

/** `extend` may add routes of its own. */
export async function startApi(config: Config, extend?: (fastify: FastifyInstance) => void): Promise<RunningService> {
  const fastify = createServer(config);
  const drain = prepareDraining(fastify);
  // There is no Nest middleware, and the plugin that would run it costs every request.
  const adapter = new FastifyAdapter(Object.assign(fastify, { skipMiddie: true }));
  const app = await NestFactory.create<NestFastifyApplication>(ApiModule.forRoot(config), adapter, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  const applications = app.get(ApplicationCache);
  applications.leaveOutTemplates();
  shareWithAllowedOrigins(fastify, applications, app.get(KnownOrigins));
  await app.init();
  await app.get(KnownOrigins).learnAll();
  // Only now, so that these routes too get the error handler that Nest has installed.
  serveDocs(app, fastify, config.publicUrl);
  serveChallengeAssets(fastify);
  extend?.(fastify);
  await app.listen(config.port, config.host).catch(explainListenFailure('PORT', config.port));
  return { isReady: () => app.get(Database).isReachable(), stop: () => drain(() => app.close()) };
}
