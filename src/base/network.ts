import { isIPv6 } from 'node:net';

/**
 * The address that identifies a client for rate limits. For IPv6 this is the /64 network, because a client can choose
 * any address in it.
 */
export function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  // The URL parser normalises the address, and writes every group in hexadecimal.
  const canonical = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = canonical.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  if (!groups.join(':').startsWith('0:0:0:0:0:ffff:')) return `${groups.slice(0, 4).join(':')}::/64`;
  // This is an IPv4-mapped address, which is how a dual-stack socket reports an IPv4 client.
  return Buffer.from(
    tail
      .slice(1)
      .map((group) => group.padStart(4, '0'))
      .join(''),
    'hex',
  ).join('.');
}
