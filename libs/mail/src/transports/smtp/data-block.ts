/**
 * A message as it follows DATA, up to its final dot (RFC 5321, 4.5.2). Every line ends in CRLF, since a relay that takes
 * a lone CR or LF for a line's end could otherwise be made to see the final dot early.
 */
export function dataBlock(message: string): string {
  const lines = `\n${message.replace(/\r(?!\n)|(?<!\r)\n/g, '\r\n')}`.replaceAll('\n.', '\n..').slice(1);
  return lines.endsWith('\r\n') ? `${lines}.` : `${lines}\r\n.`;
}
