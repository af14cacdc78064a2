// The build's last step. Replaces the compiled command with a bundle of it and its packages, split where it calls
// `import()`, so that an install holds only code that is used, and a process reads a few files instead of thousands.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { packagesIn, recordPackages } from './packages.mjs';

const { bin, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** As deep as `src`, so that `../../../../package.json` is the same file from both. */
const BUNDLE = 'dist/apps/cli/bundle';

/** What Nest, Fastify and the drivers load only for features that Latchkey does not use. */
const UNUSED = [
  /^@nestjs\/(microservices|platform-express|websockets)/,
  /^@fastify\/(multipart|static|view)$/,
  /^(class-transformer|file-type|light-my-request|msgpackr-extract|pg-native|@valkey\/valkey-glide)$/,
];

/** Node would take these packages' CommonJS builds, from which nothing can be left out. */
const ES_BUILDS = {
  bullmq$: 'bullmq/dist/esm/index.js',
  'class-validator$': 'class-validator/esm2015/index.js',
  rxjs$: 'rxjs/dist/esm/index.js',
  'rxjs/operators$': 'rxjs/dist/esm/operators/index.js',
};

function isLeftOut(name, importer) {
  // Nest's ValidationPipe would bring all of it, with the world's telephone numbers.
  if (name === 'class-validator') return /@nestjs[\\/]common/.test(importer);
  return name in optionalDependencies || UNUSED.some((pattern) => pattern.test(name));
}

/** Not by `define`, which would also hide the variable from `dev`, which refuses it. */
const productionReact = {
  name: 'production-react',
  transform: {
    filter: { id: /node_modules[\\/]react(-dom)?[\\/]/ },
    handler: (code) => code.replaceAll('process.env.NODE_ENV', '"production"'),
  },
};

if (existsSync(BUNDLE)) throw new Error(`${bin.latchkey} is bundled already: run \`npm run build\``);

const { output } = await build({
  input: bin.latchkey,
  platform: 'node',
  external: isLeftOut,
  resolve: {
    alias: Object.fromEntries(Object.entries(ES_BUILDS).map(([name, file]) => [name, resolve('node_modules', file)])),
  },
  // A command takes only DTOs from the API's index, and is spared its routes and Fastify.
  treeshake: { moduleSideEffects: [{ test: /apps[\\/]api[\\/]src[\\/](index|start-api)\.js$/, sideEffects: false }] },
  plugins: [productionReact],
  // An import that is not found would otherwise be left to fail in production.
  onLog: (level, log, report) => report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
  checks: { pluginTimings: false },
  output: {
    dir: 'dist/apps/cli',
    entryFileNames: 'src/main.js',
    chunkFileNames: 'bundle/[name]-[hash].js',
    // Nest, the OpenAPI document and errors go by the names of classes.
    keepNames: true,
    // V8 keeps each file's text, and in two bytes a character if a single one needs that.
    charset: 'ascii',
    comments: { legal: true, annotation: false, jsdoc: false },
    postFooter: (chunk) => `// Packages: ${packagesIn(chunk).join(' ') || 'none'}`,
  },
});
chmodSync(bin.latchkey, 0o755);
recordPackages(output.flatMap(packagesIn), BUNDLE);
