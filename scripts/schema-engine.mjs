// Prisma's schema engine in its WebAssembly form, which comes from the npm registry like any other package.
import { readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';

/** Catalog types that the adapter refuses ("char", "char"[], name[]), and the text types that read the same. */
const TEXT_TYPE_FOR = { 18: 25, 1002: 1009, 1003: 1009 };
const readableType = (oid) => TEXT_TYPE_FOR[oid] ?? oid;

/** Makes the answers to the engine's catalog queries ones that it can read. */
class CatalogPool extends pg.Pool {
  async query(query, values) {
    const getTypeParser = (oid, format) => (query.types ?? pg.types).getTypeParser(readableType(oid), format);
    const result = await super.query({ ...query, types: { getTypeParser } }, values);
    const fields = result.fields.map((field) => ({ ...field, dataTypeID: readableType(field.dataTypeID) }));
    // The engine panics on CHECK and NOT NULL constraints, and a diff needs neither from this query.
    const listsConstraints = fields.some((field) => field.name === 'constraint_definition');
    return { ...result, fields, rows: listsConstraints ? [] : result.rows };
  }
}

async function loadEngine() {
  const bindingsUrl = import.meta.resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const wasm = readFileSync(new URL('schema_engine_bg.wasm', bindingsUrl));
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings });
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

/** The SQL that would bring the database to the schema, or undefined when it is there already. */
export async function sqlToReachSchema(databaseUrl, schemaPath) {
  const SchemaEngine = await loadEngine();
  const content = readFileSync(schemaPath, 'utf8');
  const files = [{ path: schemaPath, content }];
  // The caller drops the database while connections may still be closing.
  const pool = new CatalogPool({ connectionString: databaseUrl }).on('error', () => {});
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool, { schema: 'public' }));
    const engine = await SchemaEngine.new({ datamodels: [[schemaPath, content]] }, () => {}, adapter);
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      filters: { externalTables: [], externalEnums: [] },
      script: true,
      exitCode: true,
    });
    return exitCode === 0 ? undefined : stdout;
  } finally {
    await pool.end();
  }
}
