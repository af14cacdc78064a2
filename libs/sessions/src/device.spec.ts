import { networkOf, readDevice } from './device.js';

describe('readDevice', () => {
  it.each([
    ' 192.0.2.1 ',
    '192.0.2.1:5123',
    '192.0.2.1, 192.0.2.9',
    'unknown, 192.0.2.1',
    ',, _hidden, unix:, 192.0.2.256, 192.0.2.1:80, 192.0.2.9',
    '::ffff:192.0.2.1',
    '::FFFF:c000:201',
    '::ffff:192.0.2.1:5123',
    '[::ffff:192.0.2.1]:443,192.0.2.9',
  ])('reads %j as one IPv4 address', (given) => {
    expect(readDevice(given).clientIp).toBe('192.0.2.1');
  });

  it.each(['2001:DB8:0:0:0:0:0:1', '[2001:db8::1]', '[2001:db8::1]:443', '2001:db8::1%eth0'])(
    'reads %j as one IPv6 address',
    (given) => {
      expect(readDevice(given).clientIp).toBe('2001:db8::1');
    },
  );

  it.each(['', 'unknown', '1', '127.1', '0x7f.0.0.1', '192.0.02.1', '192.0.2.256', '192.0.2.0/24', '::1::', '\0'])(
    'ignores the unreadable address %j',
    (given) => {
      expect(readDevice(given).clientIp).toBeNull();
    },
  );

  it('reads past any number of words, and gives up after 100 entries that only look like addresses', () => {
    expect(readDevice(`${'unknown,'.repeat(8000)}192.0.2.1`).clientIp).toBe('192.0.2.1');
    expect(readDevice(`${'1.2,'.repeat(99)}192.0.2.1`).clientIp).toBe('192.0.2.1');
    expect(readDevice(`${'1.2,'.repeat(100)}192.0.2.1`).clientIp).toBeNull();
  });

  it('gives null for what is absent', () => {
    expect(readDevice()).toEqual({ clientIp: null, userAgent: null });
  });

  it('makes any agent storable', () => {
    expect(readDevice(undefined, 'a\0b\ud800').userAgent).toBe('ab\ufffd');
    expect(readDevice(undefined, '\0').userAgent).toBeNull();
  });

  it('cuts the agent at 512 characters without leaving half of one', () => {
    expect(readDevice(undefined, `${'a'.repeat(511)}😀b`).userAgent).toBe(`${'a'.repeat(511)}\ufffd`);
  });
});

describe('networkOf', () => {
  it('is the address itself for IPv4, and its /64 for IPv6', () => {
    expect(networkOf('192.0.2.1')).toBe('192.0.2.1');
    expect(networkOf('2001:db8:1:2:3:4:5:6')).toBe('2001:db8:1:2::/64');
    expect(networkOf('::1')).toBe('::/64');
  });
});
