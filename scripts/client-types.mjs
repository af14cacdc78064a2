// Writes the client's types from /openapi.json of a `latchkey dev` of its own.
// With `--check URL` it writes nothing, and fails if they differ from those of the Latchkey at URL.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import openapiTS, { astToString } from 'openapi-typescript';
import { withLatchkey, withTempDir } from './throwaway.mjs';

const FILE = new URL('../libs/client/src/openapi.ts', import.meta.url);
const HEADING = '// Made by `npm run client:types` from /openapi.json. Do not edit.\n\n';

async function typesOf(url) {
  const document = await (await fetch(`${url}/openapi.json`)).json();
  // Every failure is an ErrorAnswer; spelled out for each route, they would be most of the file.
  for (const { responses } of Object.values(document.paths).flatMap(Object.values)) {
    for (const status of Object.keys(responses)) if (status >= 300) delete responses[status];
  }
  // A field with a default stays optional, and a free-form object may hold anything.
  return HEADING + astToString(await openapiTS(document, { defaultNonNullable: false, emptyObjectsUnknown: true }));
}

const { check } = parseArgs({ options: { check: { type: 'string' } } }).values;
if (!check) {
  writeFileSync(FILE, await withTempDir((DATA_DIR) => withLatchkey('dev', { DATA_DIR }, typesOf)));
} else if ((await typesOf(check)) !== readFileSync(FILE, 'utf8').replaceAll('\r\n', '\n')) {
  console.error("The client's types are stale: run `npm run client:types`");
  process.exitCode = 1;
}
