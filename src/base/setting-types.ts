import { z } from 'zod';

export const isLoopbackName = (hostname: string): boolean =>
  /^(([a-z0-9-]+\.)*localhost|127(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}|\[::1\])$/i.test(hostname);

export function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

export function url(accepts: (url: URL) => boolean, example: string): z.ZodType<URL, string> {
  return z
    .string()
    .refine((text) => URL.canParse(text) && accepts(new URL(text)), `must look like ${example}`)
    .transform((text) => new URL(text));
}

export const flag = z.stringbool({ error: 'must be true or false' });

export const token = z.string().regex(/^[!-~]+$/, 'must be a token, without spaces');

const address = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

export const addresses = z
  .string()
  .transform((text) => text.split(/\s*,\s*/))
  .refine(
    (list) => list.every((each) => address.safeParse(each).success && !each.endsWith('/0')),
    'must be addresses or ranges, such as 127.0.0.1,10.0.0.0/8',
  );

// Any scheme is allowed, because an app in a web view has an origin such as capacitor://localhost.
export const origins = z
  .string()
  .transform((text) => text.toLowerCase().split(/\s*,\s*/))
  .refine(
    (list) =>
      list.every((each) => each === '*' || (/^[a-z][\w+.-]*:\/\/[^\s/?#@*\\]+\/?$/.test(each) && URL.canParse(each))),
    'must be * or exact origins without a path, such as https://app.example.com,http://localhost:5173',
  )
  .transform((list) => list.map((each) => (/^https?:/.test(each) ? new URL(each).origin : each.replace(/\/$/, ''))));

export const hostedUrl = url(
  ({ protocol, username, password, search, hash, pathname }) =>
    /^https?:$/.test(protocol) && !(username || password || search || hash) && /^[\w./~-]*$/.test(pathname),
  'https://pub.example.com or https://example.com/pub',
).transform(({ origin, pathname }) => origin + pathname.replace(/\/+$/, ''));

export const databaseUrl = url(
  ({ protocol, hostname, pathname }) =>
    /^(mysql|mariadb):$/.test(protocol) && hostname !== '' && /^\/[^/]+$/.test(pathname),
  'mysql://user:password@host:3306/database',
);

/** Whether it is safe to exchange keys and secrets with this URL. */
export const isSecureUrl = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && isLoopbackName(hostname));

/** The URL is not normalised, because OpenID Connect compares issuers as exact strings. */
export const issuer = z
  .string()
  .refine(
    (text) => URL.canParse(text) && isSecureUrl(new URL(text)) && !/[?#@]/.test(text),
    'must be an https URL, or an http one on loopback',
  )
  .refine((text) => !text.includes('/.well-known/'), 'must be the issuer itself, without /.well-known/...');

/** The issuers of GitHub and GitLab never end in a slash, so a trailing slash is removed. */
export const ciIssuer = issuer.transform((text) => text.replace(/\/+$/, ''));

export const list = z.string().transform((text) => text.split(/\s*,\s*/).filter(Boolean));
