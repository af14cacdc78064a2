import { openSync, readSync } from 'node:fs';
import { atEnd } from '../bench/cleanup.mjs';

const READ_EVERY_MS = 25;
const WHOLE_LINE = /^(\d+) (\S+) (\w+) (\d{8})$/;

/** Passes on each mail that the relay stores with a link and a code. The function it returns catches up at once. */
export function followRecord(file, onMail) {
  const record = openSync(file, 'a+');
  const buffer = Buffer.allocUnsafe(65_536);
  let position = 0;
  let rest = '';

  function catchUp() {
    for (let length; (length = readSync(record, buffer, 0, buffer.length, position)) > 0; position += length) {
      const lines = (rest + buffer.latin1Slice(0, length)).split('\n');
      rest = lines.pop();
      for (const line of lines) {
        const [, at, email, token, code] = WHOLE_LINE.exec(line) ?? [];
        if (at) onMail({ at: Number(at), email, token, code });
      }
    }
  }
  const timer = setInterval(catchUp, READ_EVERY_MS);
  atEnd(() => clearInterval(timer));
  return catchUp;
}
