import { lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { Webhook } from 'standardwebhooks';
import { messageOf } from '@latchkey/platform';
import type { EventView } from '../event.js';
import type { AttemptResult } from './webhook-outbox.js';
import { isPublicAddress } from './public-address.js';

const TIME_LIMIT_S = 15;
const PRIVATE = 'Refused: the URL leads to a private address (WEBHOOK_ALLOW_PRIVATE=true allows those)';

export interface Receiver {
  url: string;
  /** Each gives a signature, and a receiver needs only one of them to fit. */
  secrets: Buffer[];
  allowPrivate: boolean;
}

/** One signed attempt, as Standard Webhooks describes it. Never rejects. */
export async function postEvent(receiver: Receiver, event: EventView): Promise<AttemptResult> {
  const body = JSON.stringify(event);
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Latchkey-Webhooks',
    'webhook-id': event.id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': receiver.secrets
      .map((secret) => new Webhook(secret.toString('base64')).sign(event.id, now, body))
      .join(' '),
  };
  const signal = AbortSignal.timeout(TIME_LIMIT_S * 1000);
  try {
    const status = await post(receiver, { headers, signal }, body);
    if (status >= 200 && status < 300) return { responseStatus: status, error: null };
    const hint = status >= 300 && status < 400 ? '; redirects are not followed' : '';
    return { responseStatus: status, error: `The receiver answered ${status}${hint}` };
  } catch (error) {
    return { responseStatus: null, error: signal.aborted ? `No answer within ${TIME_LIMIT_S} s` : messageOf(error) };
  }
}

function post({ url, allowPrivate }: Receiver, options: http.RequestOptions, body: string): Promise<number> {
  const { protocol, hostname } = new URL(url);
  // Node does not call `lookup` for a host that is an address already.
  const literal = hostname.replace(/^\[|\]$/g, '');
  if (!allowPrivate && isIP(literal) && !isPublicAddress(literal)) return Promise.reject(new Error(PRIVATE));
  return new Promise((resolve, reject) => {
    const connection = { agent: false, lookup: allowPrivate ? undefined : lookUpPublic };
    (protocol === 'https:' ? https : http)
      .request(url, { ...options, ...connection, method: 'POST' }, (response) => {
        resolve(response.statusCode ?? 0);
        response.destroy(); // Only the status counts, and a body could be endless.
      })
      .on('error', reject)
      .on('close', () => reject(new Error('The receiver closed the connection without an answer')))
      .end(body);
  });
}

/** Checks the very addresses that will be connected to, so a name cannot change between check and use. */
const lookUpPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, options, (error, found, family) => {
    if (error) return callback(error, found, family);
    const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
    callback(addresses.every(isPublicAddress) ? null : new Error(PRIVATE), found, family);
  });
};
