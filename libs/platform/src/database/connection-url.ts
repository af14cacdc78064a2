import type pg from 'pg';
import { TLS_PARAMETERS, tlsChoices } from './tls.js';

/** What a PostgreSQL URL asks for. Every connection that we open takes its options from here. */
export interface ConnectionUrl {
  /** Ways to connect, the best first. None of them sets the search path. */
  choices: pg.ClientConfig[];
  /** The schemas that it names, as in a search path. */
  schemas: string[];
}

/** pg lets a URL override every option beside it, so those that we decide are taken out of it. */
const OURS = new Set([...TLS_PARAMETERS, 'schema', 'options']);

/** As the server reads `options`: words end at a space that has no backslash before it. */
const SEARCH_PATH_OPTION = /(?<=^|[^\\]\s|^\s)(?:-c\s*|--)search[_-]path=((?:\\.|\S)*)/gi;

export function readConnectionUrl(url: string): ConnectionUrl {
  const [, base = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(url) ?? [];
  const given: Partial<Record<string, string>> = Object.fromEntries(new URLSearchParams(query));
  const others = query.split('&').filter((pair) => pair !== '' && !OURS.has(pair.split('=')[0] ?? ''));
  const connectionString = others.length > 0 ? `${base}?${others.join('&')}` : base;

  const allOptions = given.options || process.env.PGOPTIONS || '';
  const searchPath = [...allOptions.matchAll(SEARCH_PATH_OPTION)].at(-1)?.[1] ?? '';
  const options = allOptions.replace(SEARCH_PATH_OPTION, '').trim() || undefined;
  return {
    choices: tlsChoices(given, given.host || hostOf(base)).map((ssl) => ({ connectionString, options, ssl })),
    schemas: given.schema ? [given.schema] : splitSearchPath(searchPath.replace(/\\(.)/g, '$1')),
  };
}

/** As a start-up option, and not a SET: a pooler would hand a SET on to its other clients, and lose it for us. */
export function withSearchPath(connection: pg.ClientConfig, schema: string): pg.ClientConfig {
  return { ...connection, options: `${connection.options ?? ''} -c search_path="${schema}"`.trim() };
}

function hostOf(base: string): string {
  // A socket URL may have no host (postgresql://user@/db), which URL would refuse.
  const host = (URL.parse(base)?.hostname ?? '').replace(/^\[|\]$/g, '').replace(/^%2f/i, '/');
  return host || process.env.PGHOST || 'localhost';
}

function splitSearchPath(path: string): string[] {
  return [...path.matchAll(/"((?:[^"]|"")+)"|[^\s,"]+/g)].map(
    ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare.toLowerCase(),
  );
}
