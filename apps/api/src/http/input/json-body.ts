import type { FastifyRequest } from 'fastify';
import { LatchkeyError } from '@latchkey/platform';

const JSON_TYPE = /^application\/json\s*(;|$)/i;
const OTHER_CHARSET = /;\s*charset\s*=\s*(?!\s*"?utf-?8"?\s*(;|$))/i;
/** Drops a byte-order mark, and refuses broken bytes rather than turning them into U+FFFD. */
const utf8 = new TextDecoder('utf-8', { fatal: true });

export function unsupportedMediaType(): LatchkeyError {
  return new LatchkeyError('unsupported_media_type', 'Send the body as UTF-8, with Content-Type: application/json');
}

export function readJsonBody({ body, headers }: FastifyRequest): unknown {
  if (!Buffer.isBuffer(body) || body.length === 0) return {};
  const type = headers['content-type'] ?? '';
  if (!JSON_TYPE.test(type) || OTHER_CHARSET.test(type)) throw unsupportedMediaType();
  try {
    const text = utf8.decode(body);
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    // Not the parser's own message, which quotes the body.
    const position = /position \d+/.exec(String(error))?.[0];
    const problem =
      error instanceof SyntaxError ? `is not valid JSON${position ? ` at ${position}` : ''}` : 'is not UTF-8';
    throw new LatchkeyError('invalid_json', `The body ${problem}`);
  }
}
