import { setTimeout as sleep } from 'node:timers/promises';
import { REDIRECT_URL } from '../bench/latchkey.mjs';

const CONNECTIONS_PER_API = 16;

/**
 * Sends through both APIs for as long as `goOn()`, and rests while `backlog.most` mails are waiting. Sends are faster than
 * mail: unchecked, they would be over early, and the later faults would meet none.
 */
export async function keepSending({ newClients, ledger, answers, backlog }, goOn) {
  async function repeat(client) {
    while (goOn()) {
      if (ledger.waiting < backlog.most) await send(client);
      else await sleep(25);
    }
    client.close();
  }

  async function send(client) {
    await client.connect();
    const { email, ip } = ledger.newPerson();
    const answer = await client.post('send', { email, redirect_url: REDIRECT_URL, client_ip: ip });
    if (answer?.status === 200) ledger.noteAnswer(email);
    else if (answer) answers.noteWrong('send', answer);
  }

  await Promise.all(Array.from({ length: CONNECTIONS_PER_API }, newClients).flat().map(repeat));
}
