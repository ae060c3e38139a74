import { BlockList, isIP } from 'node:net';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

/** In a `BlockList`, an IPv4 range also matches the IPv4-mapped IPv6 form of its addresses. */
function listOf(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [address = '', bits] of ranges.map((range) => range.split('/'))) {
    if (bits) list.addSubnet(address, Number(bits), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return list;
}

// These ranges come from IANA's registries of special-purpose addresses.
const SPECIAL_IPV4 =
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24
  192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3`.split(/\s+/);
const NAT64 = '64:ff9b::';
const viaNat64 = (range: string): string => NAT64 + range.replace(/\d+$/, (bits) => String(96 + Number(bits)));

const GLOBAL = listOf(['0.0.0.0/0', '2000::/3', `${NAT64}/96`]);
const SPECIAL = listOf([
  ...SPECIAL_IPV4,
  ...SPECIAL_IPV4.map(viaNat64),
  '2001::/23',
  '2001:db8::/32',
  '2002::/16',
  '3fff::/20',
]);

/** Whether the address is public, or is within one of the `allowed` addresses and ranges. */
export function isAllowedAddress(address: string, allowed: string[]): boolean {
  const isIn = (list: BlockList): boolean => list.check(address, familyOf(address));
  return isIP(address) !== 0 && (isIn(listOf(allowed)) || (isIn(GLOBAL) && !isIn(SPECIAL)));
}
