import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

const MAX_AGENT_LENGTH = 512;
/** Far more hops than any chain of proxies has. It bounds the parsing that one list can ask for. */
const MAX_CANDIDATES = 100;
const WITH_PORT = /^\[([^\]]+)\](?::\d+)?$|^((?:::ffff:)?[\d.]+):\d+$/i;

/** The end user's side of a request, as their backend reports it. */
export interface Device {
  clientIp: string | null;
  userAgent: string | null;
}

/** Never refuses: backends pass on whatever their proxy gave them, and that must not stop a sign-in. */
export function readDevice(clientIp?: string, userAgent?: string): Device {
  return { clientIp: clientIp ? firstIp(clientIp) : null, userAgent: userAgent ? readAgent(userAgent) : null };
}

/** What a throttle counts. One IPv6 subscriber holds a whole /64. */
export function networkOf(clientIp: string): string {
  if (!clientIp.includes(':')) return clientIp;
  const prefix = ipaddr.IPv6.parse(clientIp).parts.slice(0, 4);
  return `${new ipaddr.IPv6([...prefix, 0, 0, 0, 0]).toRFC5952String()}/64`;
}

/** A proxy that cannot name its peer writes "unknown" or the like, and the next hop appends a real address. */
function firstIp(list: string): string | null {
  const candidates = list.split(',').filter((entry) => entry.includes('.') || entry.includes(':'));
  for (const entry of candidates.slice(0, MAX_CANDIDATES)) {
    const address = readIp(entry.trim());
    if (address) return address;
  }
  return null;
}

function readIp(entry: string): string | null {
  const match = WITH_PORT.exec(entry);
  const host = match?.[1] ?? match?.[2] ?? entry;
  // Node's test, because ipaddr.js also takes "1", "0x7f.1" and octal parts for IPv4.
  if (isIPv4(host)) return host;

  const withoutZone = host.slice(0, host.search(/%|$/));
  if (!isIPv6(withoutZone) || !ipaddr.IPv6.isValid(withoutZone)) return null;
  const address = ipaddr.IPv6.parse(withoutZone);
  return address.isIPv4MappedAddress() ? address.toIPv4Address().toString() : address.toRFC5952String();
}

/** Mends last, since the cut may split a surrogate pair. */
function readAgent(value: string): string | null {
  return value.replaceAll('\0', '').slice(0, MAX_AGENT_LENGTH).toWellFormed() || null;
}
