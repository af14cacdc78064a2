import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

/** Whether a webhook may connect to this resolved address. Whatever is not known to be public is refused. */
export function isPublicAddress(ip: string): boolean {
  if (isIPv4(ip)) return ipaddr.IPv4.parse(ip).range() === 'unicast';
  if (!isIPv6(ip) || ip.includes('%') || !ipaddr.IPv6.isValid(ip)) return false;
  // The obsolete IPv4-compatible form, which ipaddr.js would read as IPv4-mapped.
  if (ip.startsWith('::') && isIPv4(ip.slice(2))) return false;

  const address = ipaddr.IPv6.parse(ip);
  // On an IPv6-only network these are how every IPv4 receiver is reached, so the address inside decides.
  if (address.isIPv4MappedAddress() || address.match(NAT64)) {
    return isPublicAddress(address.toByteArray().slice(12).join('.'));
  }
  // 6to4, Teredo and the documentation blocks lie inside 2000::/3, but each has a range name of its own.
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}
