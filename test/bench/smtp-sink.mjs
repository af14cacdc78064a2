import { createServer } from 'node:net';

const END_OF_DATA = '\r\n.\r\n';
const OK = '250 OK\r\n';
const REPLIES = {
  EHLO: '250-sink\r\n250-PIPELINING\r\n250-8BITMIME\r\n250 SMTPUTF8\r\n',
  MAIL: OK,
  RCPT: OK,
  RSET: OK,
  NOOP: OK,
  DATA: '354 Go on\r\n',
  QUIT: '221 Bye\r\n',
};

/** An SMTP relay that hands every mail to `onMail(recipient, text, bytes, accept, refuse)`. */
export function createSmtpSink(onMail) {
  return createServer({ noDelay: true }, (socket) => converse(socket, onMail));
}

function converse(socket, onMail) {
  let input = '';
  let recipient;
  let inData = false;

  function obey(line) {
    const verb = line.slice(0, 4).toUpperCase();
    if (verb === 'RCPT') recipient = line.slice(line.indexOf('<') + 1, line.indexOf('>'));
    inData = verb === 'DATA';
    socket.write(REPLIES[verb] ?? '502 Unknown command\r\n', 'latin1');
    if (verb === 'QUIT') socket.end();
  }

  function take(message) {
    inData = false;
    onMail(recipient, textIn(message), message.length, () => socket.write(OK, 'latin1'), refuse);
  }

  function refuse(reply) {
    socket.write(`${reply}\r\n`, 'latin1');
    if (reply.startsWith('421')) socket.end();
  }

  socket.on('data', (chunk) => {
    input += chunk.latin1Slice();
    // Pipelined commands get their answers in one packet.
    socket.cork();
    process.nextTick(() => socket.uncork());
    for (;;) {
      const terminator = inData ? END_OF_DATA : '\r\n';
      const end = input.indexOf(terminator);
      if (end < 0) return;
      (inData ? take : obey)(input.slice(0, end));
      input = input.slice(end + terminator.length);
    }
  });
  // A sender that is being stopped may reset its connections. A mail lost that way is missed by the driver.
  socket.on('error', () => undefined);
  socket.write('220 sink\r\n');
}

/** Decodes the text part only. */
function textIn(message) {
  const type = message.search(/^content-type: text\/plain/im);
  if (type < 0) return '';
  const start = message.indexOf('\r\n\r\n', type);
  const end = message.indexOf('\r\n--', start);
  const headers = message.slice(Math.max(0, message.lastIndexOf('\r\n--', type)), start);
  const encoding = /^content-transfer-encoding: *(\S+)/im.exec(headers)?.[1].toLowerCase();
  return decode(message.slice(start + 4, end < 0 ? undefined : end), encoding);
}

function decode(body, encoding) {
  if (encoding === 'base64') return Buffer.from(body, 'base64').latin1Slice();
  if (encoding !== 'quoted-printable') return body;
  return body.replaceAll('=\r\n', '').replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
}
