import { isAllowedAddress } from '../../../src/features/webhooks/addresses';

test.each([
  ...`0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.2 169.254.169.254 172.31.255.255 192.168.0.1 198.18.0.1 224.0.0.1 255.255.255.255
    :: ::1 fe80::1 fd00::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a9fe:a9fe ::10.0.0.1 64:ff9b::a00:1 2002:7f00:1:: 2001::1 localhost`
    .split(/\s+/)
    .map((address) => [address, [], false]),
  ...['8.8.8.8', '172.32.0.1', '::ffff:8.8.8.8', '2606:4700::1', '64:ff9b::808:808'].map((address) => [
    address,
    [],
    true,
  ]),
  ['10.1.2.3', ['10.1.0.0/16'], true],
  ['::ffff:10.1.2.3', ['10.1.0.0/16'], true],
  ['10.2.0.1', ['10.1.0.0/16'], false],
  ['127.0.0.2', ['127.0.0.1'], false],
  ['fd00::1', ['fd00::/8'], true],
])('%s, where %j is allowed: %s', (address, allowed, isAllowed) =>
  expect(isAllowedAddress(address, allowed)).toBe(isAllowed),
);
