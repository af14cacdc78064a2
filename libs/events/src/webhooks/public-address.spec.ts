import { isPublicAddress } from './public-address.js';

describe('isPublicAddress', () => {
  it.each(['8.8.8.8', '172.32.0.1', '100.128.0.1', '2606:4700::1111', '::ffff:8.8.8.8', '64:ff9b::808:808'])(
    'allows %s',
    (ip) => {
      expect(isPublicAddress(ip)).toBe(true);
    },
  );

  it.each([
    ['loopback', ['127.0.0.1', '127.255.0.9', '::1']],
    ['unspecified', ['0.0.0.0', '0.1.2.3', '::']],
    ['private', ['10.0.0.1', '172.16.0.1', '172.31.255.255', '192.168.1.1', 'fc00::1', 'fd12::1', 'fec0::1']],
    ['link-local', ['169.254.0.1', 'fe80::1', 'fe80::1%eth0']],
    ['carrier-grade NAT', ['100.64.0.1', '100.127.255.255']],
    ['multicast and broadcast', ['224.0.0.1', '255.255.255.255', 'ff02::1']],
    ['reserved', ['192.0.0.1', '198.18.0.1', '240.0.0.1', '100::1', '4000::1']],
    ['documentation', ['192.0.2.1', '198.51.100.1', '203.0.113.1', '2001:db8::1', '3fff::1']],
    ['IPv4-mapped private', ['::ffff:127.0.0.1', '::ffff:a00:1', '::ffff:0:10.0.0.1']],
    ['IPv4-compatible', ['::10.0.0.1', '::8.8.8.8', '::7f00:1']],
    ['NAT64 private', ['64:ff9b::10.0.0.1', '64:ff9b::7f00:1', '64:ff9b:1::808:808']],
    ['6to4 and Teredo', ['2002:7f00:1::1', '2002:808:808::1', '2001:0:808:808::80ff:fffe']],
    ['malformed', ['', 'example.com', '134744072', '8.8.2056', '010.8.8.8', '[2606:4700::1111]']],
  ])('refuses %s addresses', (_kind, addresses) => {
    expect(addresses.filter(isPublicAddress)).toEqual([]);
  });
});
