import type { FastifyInstance, FastifyRequest } from 'fastify';
import { LatchkeyError } from '@latchkey/platform';

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+\s*(;|$)/;
const JSON_TYPE = /^application\/json\s*(;|$)/i;
const OTHER_CHARSET = /;\s*charset\s*=\s*(?!\s*"?utf-?8"?\s*(;|$))/i;
/** By name, since some clients put a charset in Content-Encoding and compress nothing. */
const COMPRESSED = /gzip|deflate|br|zstd|compress/i;
/** Drops a byte-order mark, and refuses broken bytes rather than turning them into U+FFFD. */
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Bodies stay bytes until the caller's credentials have been checked. */
export function readBodiesAsBytes(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  // Fastify would refuse a malformed type by itself: before the credentials, and even where there is no body.
  fastify.addHook('onRequest', ({ headers }, _reply, done) => {
    if (!MEDIA_TYPE.test(headers['content-type'] ?? '')) headers['content-type'] = 'application/octet-stream';
    done();
  });
}

export function readJsonBody({ body, headers }: FastifyRequest): { text: string; value: unknown } {
  if (!Buffer.isBuffer(body) || body.length === 0) return { text: '', value: {} };
  const type = headers['content-type'] ?? '';
  if (!JSON_TYPE.test(type) || OTHER_CHARSET.test(type)) {
    throw new LatchkeyError('unsupported_media_type', 'Send the body as UTF-8, with Content-Type: application/json');
  }
  if (COMPRESSED.test(headers['content-encoding'] ?? '')) {
    throw new LatchkeyError('unsupported_media_type', 'Send the body uncompressed, without Content-Encoding');
  }
  try {
    const text = utf8.decode(body);
    return { text, value: text.trim() === '' ? {} : JSON.parse(text) };
  } catch (error) {
    // Not the parser's own message, which quotes the body.
    const position = /position \d+/.exec(String(error))?.[0];
    const problem =
      error instanceof SyntaxError ? `is not valid JSON${position ? ` at ${position}` : ''}` : 'is not UTF-8';
    throw new LatchkeyError('invalid_json', `The body ${problem}`);
  }
}
