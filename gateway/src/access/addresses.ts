import { BlockList, isIP } from 'node:net';

const LOOPBACK_NAME = /^(?:(?:[a-z\d-]+\.)*localhost|127(?:\.\d{1,3}){3}|\[::1\])$/;
const RANGE = /^([^/]+)(?:\/(\d{1,3}))?$/;

const familyOf = (address: string): 'ipv4' | 'ipv6' => (address.includes(':') ? 'ipv6' : 'ipv4');
const bitsOf = (address: string): number => (address.includes(':') ? 128 : 32);

/** An IP address, with or without `/BITS`. */
export function isAddressRange(text: string): boolean {
  const [, address = '', bits = 0] = RANGE.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= bitsOf(address);
}

/** Returns a test for being in these ranges. It also takes IPv4 as a dual-stack socket shows it: `::ffff:10.0.0.5`. */
export function addressMatcher(ranges: readonly string[]): (address?: string) => boolean {
  const list = new BlockList();
  for (const range of ranges) {
    const [address, bits = bitsOf(address)] = range.split('/');
    list.addSubnet(address, Number(bits), familyOf(address));
  }
  return (address) => address !== undefined && list.check(address, familyOf(address));
}

export const isLoopback = addressMatcher(['127.0.0.0/8', '::1']);

/** For the host name of a URL. */
export const isLoopbackName = (name: string): boolean => LOOPBACK_NAME.test(name);
