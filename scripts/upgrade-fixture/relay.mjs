import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export const UNKNOWN = 'unknown@example.com';
export const GREYLISTED = 'greylisted@example.com';

/** It never takes mail for UNKNOWN, and for GREYLISTED at the second try. */
export async function startRelay() {
  const mails = [];
  const tried = new Set();
  const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      const isFirst = !tried.has(address);
      tried.add(address);
      if (address === UNKNOWN) return done(refusal(550, '5.1.1 No such user'));
      done(address === GREYLISTED && isFirst ? refusal(451, '4.7.1 Greylisted') : null);
    },
    onData(stream, { envelope }, done) {
      simpleParser(stream).then(({ text }) => {
        done(null, `2.0.0 Ok: queued as 4Q0000${mails.push({ to: envelope.rcptTo[0].address, text })}`);
      }, done);
    },
  });
  // The worker is killed with its connections open.
  server.on('error', () => undefined);
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');
  return {
    url: `smtp://127.0.0.1:${listener.address().port}`,
    /** The oldest mail to that address that has not been taken yet. */
    take(to) {
      const mail = mails.find((each) => each.to === to && !each.taken);
      return mail && Object.assign(mail, { taken: true }).text;
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
