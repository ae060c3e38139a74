import { isIPv6 } from 'node:net';

/** What counts as one caller's address. With IPv6 anyone has a whole /64 to choose from. */
export function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  // A URL spells the address in one way, with hexadecimal groups only.
  const canonical = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = canonical.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  if (!groups.join(':').startsWith('0:0:0:0:0:ffff:')) return `${groups.slice(0, 4).join(':')}::/64`;
  // An IPv4 address, as a socket that listens on both shows it.
  return Buffer.from(
    tail
      .slice(1)
      .map((group) => group.padStart(4, '0'))
      .join(''),
    'hex',
  ).join('.');
}
