// Prints every route of the built API as JSON, as the router itself is given them.
import { subscribe } from 'node:diagnostics_channel';
import { startApi } from '../../dist/apps/api/src/index.js';
import { Environment, findInstall, readConfig } from '../../dist/libs/platform/src/index.js';

const routes = [];
subscribe('fastify.initialization', ({ fastify }) =>
  fastify.addHook('onRoute', ({ method, url }) => routes.push(...[method].flat().map((each) => `${each} ${url}`))),
);
const api = await startApi(await findInstall(Environment.read(process.env, readConfig)));
await api.stop();
console.log(`ROUTES ${JSON.stringify(routes)}`);
