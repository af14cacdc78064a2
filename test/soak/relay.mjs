// The relay, in a process of its own. A mail is in the record's file before it is answered, so a kill forgets none.
import { openSync, writeSync } from 'node:fs';
import { createSmtpSink } from '../bench/smtp-sink.mjs';

/** Between storing a mail and saying so. With none, a kill would hardly ever find a mail on the wire. */
const ANSWER_AFTER_MS = 5;

const [port, recordFile] = process.argv.slice(2);
const record = openSync(recordFile, 'a');
let unstored = [];
/** Set while it throttles. */
let limit;
let second = { number: 0, taken: 0 };

process.on('disconnect', () => process.exit());
process.on('message', (message) => (limit = message.limit));
createSmtpSink(take).listen(Number(port), '127.0.0.1');

function take(recipient, text, _bytes, accept, refuse) {
  if (limit && isOverLimit()) {
    process.send('refused');
    return refuse(limit.reply);
  }
  const token = /[?&]token=(\w+)/.exec(text)?.[1] ?? '';
  const code = /^(\d{4}) ?(\d{4})\r?$/m.exec(text)?.slice(1).join('') ?? '';
  if (unstored.push({ line: `${Date.now()} ${recipient} ${token} ${code}\n`, accept }) === 1) setImmediate(store);
}

function isOverLimit() {
  const number = Math.floor(performance.now() / 1000);
  if (second.number !== number) second = { number, taken: 0 };
  return ++second.taken > limit.perSecond;
}

function store() {
  const mails = unstored;
  unstored = [];
  // The first newline ends whatever a killed relay left half written, and never answered.
  writeSync(record, `\n${mails.map(({ line }) => line).join('')}`);
  setTimeout(() => mails.forEach(({ accept }) => accept()), ANSWER_AFTER_MS);
}
