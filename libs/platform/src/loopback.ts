import { isIPv4 } from 'node:net';

/** Whether a host, in lower case, is surely this machine. Only such a one is given a secret without TLS. */
export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host) || (isIPv4(host) && host.startsWith('127.'));
}

/** Browsers also keep every name below `localhost` on their machine. Other programs may ask DNS for it. */
export function isLoopbackToBrowsers(host: string): boolean {
  return isLoopback(host) || /.\.localhost$/.test(host);
}
