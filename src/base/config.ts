import { resolve } from 'node:path';
import { z } from 'zod';
import { invalidInput } from './errors';
import {
  addresses,
  ciIssuer,
  databaseUrl,
  flag,
  hostedUrl,
  issuer,
  list,
  origins,
  token,
  url,
  wholeNumber,
} from './setting-types';
import { MIB } from './units';

export const MIN_PASSWORD_LENGTH = 8;
export const EMAIL_PATTERN = /^[^\s\p{C}@<>",;/\\]+@[^\s\p{C}@<>",;/\\]+$/u;

const settings = z
  .object({
    PUBGATE_HOST: z.string().default('127.0.0.1'),
    PUBGATE_PORT: wholeNumber(0, 65_535).default(4000),
    PUBGATE_URL: hostedUrl.optional(),
    PUBGATE_FORMER_URLS: z
      .string()
      .transform((text) => text.split(/[\s,;]+/).filter(Boolean))
      .pipe(z.array(hostedUrl))
      .default([]),
    PUBGATE_DATA_DIR: z.string().default('./data'),
    PUBGATE_DATABASE_URL: databaseUrl.optional(),
    PUBGATE_STORAGE_URL: url(
      ({ protocol, hostname, username }) => protocol === 's3:' && hostname !== '' && !username,
      's3://bucket/prefix',
    ).optional(),
    AWS_ENDPOINT_URL_S3: z.string().optional(),
    AWS_ENDPOINT_URL: z.string().optional(),
    AWS_REGION: z.string().optional(),
    AWS_DEFAULT_REGION: z.string().optional(),
    AWS_ACCESS_KEY_ID: z.string().optional(),
    AWS_SECRET_ACCESS_KEY: z.string().optional(),
    AWS_SESSION_TOKEN: z.string().optional(),
    HTTPS_PROXY: z.string().optional(),
    https_proxy: z.string().optional(),
    HTTP_PROXY: z.string().optional(),
    http_proxy: z.string().optional(),
    NO_PROXY: z.string().optional(),
    no_proxy: z.string().optional(),
    PUBGATE_TRUSTED_PROXIES: addresses.optional(),
    PUBGATE_CORS_ORIGINS: origins.default([]),
    PUBGATE_RATE_LIMIT: wholeNumber(0, 100_000_000).default(0),
    PUBGATE_IDLE_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(60),
    PUBGATE_OWNER_EMAIL: z.string().regex(EMAIL_PATTERN, 'must be an email address').default('owner@localhost'),
    PUBGATE_OWNER_PASSWORD: z
      .string()
      .min(MIN_PASSWORD_LENGTH, `must have at least ${MIN_PASSWORD_LENGTH} characters`)
      .optional(),
    PUBGATE_OIDC_ISSUER: issuer
      .refine(
        (text) => !/^https:\/\/login\.[^/]*microsoft[^/]*\/(common|organizations|consumers)(\/|$)/i.test(text),
        'must name your own tenant, as in https://login.microsoftonline.com/<tenant id>/v2.0, because this issuer accepts accounts from outside your organisation',
      )
      .optional(),
    PUBGATE_OIDC_CLIENT_ID: z.string().optional(),
    PUBGATE_OIDC_CLIENT_SECRET: z.string().optional(),
    PUBGATE_OIDC_ALLOWED_DOMAINS: list
      .transform((domains) => domains.map((domain) => domain.toLowerCase().replace(/^@/, '')))
      .refine(
        (domains) => domains.every((domain) => /^[^\s@*/]+$/.test(domain)),
        'must be whole domains, such as example.com,example.org',
      )
      .default([]),
    PUBGATE_OIDC_ALLOWED_GROUPS: list.default([]),
    PUBGATE_OIDC_GROUPS_CLAIM: z.string().default('groups'),
    PUBGATE_OIDC_SCOPES: z
      .string()
      .regex(/^[\w:./,\s-]+$/, 'must be scopes separated by spaces or commas, such as openid email profile')
      .transform((text) => text.split(/[\s,]+/).filter(Boolean))
      .optional(),
    PUBGATE_OIDC_TRUST_EMAIL: flag.default(false),
    PUBGATE_OIDC_MAX_IDLE_DAYS: wholeNumber(1, 36_500).optional(),
    PUBGATE_PASSWORD_SIGN_IN: flag.default(true),
    PUBGATE_GITHUB_ISSUER: ciIssuer.optional(),
    PUBGATE_GITLAB_ISSUER: ciIssuer.optional(),
    PUBGATE_ANONYMOUS_READ: flag.default(false),
    PUBGATE_PUBLIC_PACKAGES: flag.default(false),
    PUBGATE_DEFAULT_VISIBILITY: z
      .string()
      .toLowerCase()
      .pipe(z.enum(['internal', 'restricted'], 'must be internal or restricted'))
      .default('internal'),
    PUBGATE_REQUIRE_HOSTED: flag.default(false),
    PUBGATE_REMOTE_IMAGES: flag.default(true),
    PUBGATE_TRASH_DAYS: wholeNumber(0, 36_500).default(30),
    PUBGATE_RETRACTION_WINDOW_DAYS: wholeNumber(0, 36_500).optional(),
    PUBGATE_MAX_ARCHIVE_MB: wholeNumber(1, 4096).default(100),
    PUBGATE_CACHE_MB: wholeNumber(0, 65_536).default(16),
    PUBGATE_UPSTREAM_URL: hostedUrl.optional(),
    PUBGATE_UPSTREAM_TOKEN: token.optional(),
    PUBGATE_UPSTREAM_TTL_SECONDS: wholeNumber(0, 86_400).default(60),
    PUBGATE_UPSTREAM_TIMEOUT_SECONDS: wholeNumber(1, 600).default(10),
    PUBGATE_UPSTREAM_MIN_AGE_DAYS: wholeNumber(0, 36_500).default(0),
    PUBGATE_UPSTREAM_BLOCK: z.string().optional(),
    PUBGATE_LOCAL_PREFIXES: z
      .string()
      .regex(/^\w+\*?(\s*,\s*\w+\*?)*$/, 'must be name prefixes separated by commas, such as acme_,internal_')
      .optional(),
    PUBGATE_IMPORT_TOKEN: token.optional(),
    PUBGATE_WEBHOOK_ALLOW: addresses.default([]),
    PUBGATE_DART: z.string().optional(),
    PUBGATE_PANA: z.string().optional(),
    PUBGATE_DART_SDK_VERSION: z
      .string()
      .regex(/^\d+\.\d+\.\d+$/, 'must look like 3.9.0')
      .optional(),
    PUBGATE_JOB_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(600),
    PUBGATE_LOG_LEVEL: z
      .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
      .default('info'),
  })
  .superRefine((env, context) => {
    const together = ['PUBGATE_OIDC_ISSUER', 'PUBGATE_OIDC_CLIENT_ID', 'PUBGATE_OIDC_CLIENT_SECRET'] as const;
    const given = together.find((name) => env[name]);
    const missing = together.find((name) => !env[name]);
    if (given && missing)
      context.addIssue({ code: 'custom', path: [missing], message: `must be set too, since ${given} is set` });
  })
  .transform((env) => ({
    host: env.PUBGATE_HOST,
    port: env.PUBGATE_PORT,
    /** Without a trailing slash. */
    publicUrl: env.PUBGATE_URL,
    formerUrls: env.PUBGATE_FORMER_URLS,
    dataDir: resolve(env.PUBGATE_DATA_DIR),
    databaseUrl: env.PUBGATE_DATABASE_URL,
    storageUrl: env.PUBGATE_STORAGE_URL,
    aws: {
      endpoint: env.AWS_ENDPOINT_URL_S3 ?? env.AWS_ENDPOINT_URL,
      region: env.AWS_REGION ?? env.AWS_DEFAULT_REGION,
      credentials:
        env.AWS_ACCESS_KEY_ID && env.AWS_SECRET_ACCESS_KEY
          ? {
              accessKeyId: env.AWS_ACCESS_KEY_ID,
              secretAccessKey: env.AWS_SECRET_ACCESS_KEY,
              sessionToken: env.AWS_SESSION_TOKEN,
            }
          : undefined,
    },
    outboundProxy: {
      httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? '',
      httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? '',
      noProxy: env.no_proxy ?? env.NO_PROXY ?? '',
    },
    trustedProxies: env.PUBGATE_TRUSTED_PROXIES,
    corsOrigins: env.PUBGATE_CORS_ORIGINS,
    /** Requests per minute. 0 means no limit. */
    rateLimit: env.PUBGATE_RATE_LIMIT,
    idleTimeoutSeconds: env.PUBGATE_IDLE_TIMEOUT_SECONDS,
    ownerEmail: env.PUBGATE_OWNER_EMAIL,
    ownerPassword: env.PUBGATE_OWNER_PASSWORD,
    oidc:
      env.PUBGATE_OIDC_ISSUER === undefined
        ? undefined
        : {
            issuer: env.PUBGATE_OIDC_ISSUER,
            clientId: env.PUBGATE_OIDC_CLIENT_ID ?? '',
            clientSecret: env.PUBGATE_OIDC_CLIENT_SECRET ?? '',
            allowedDomains: env.PUBGATE_OIDC_ALLOWED_DOMAINS,
            allowedGroups: env.PUBGATE_OIDC_ALLOWED_GROUPS,
            groupsClaim: env.PUBGATE_OIDC_GROUPS_CLAIM,
            scopes: env.PUBGATE_OIDC_SCOPES,
            trustsEmail: env.PUBGATE_OIDC_TRUST_EMAIL,
          },
    ciIssuers: { github: env.PUBGATE_GITHUB_ISSUER, gitlab: env.PUBGATE_GITLAB_ISSUER },
    maxIdleDays: env.PUBGATE_OIDC_MAX_IDLE_DAYS,
    passwordSignIn: env.PUBGATE_PASSWORD_SIGN_IN,
    anonymousRead: env.PUBGATE_ANONYMOUS_READ,
    publicPackages: env.PUBGATE_PUBLIC_PACKAGES,
    startsRestricted: env.PUBGATE_DEFAULT_VISIBILITY === 'restricted',
    requiresHosted: env.PUBGATE_REQUIRE_HOSTED,
    remoteImages: env.PUBGATE_REMOTE_IMAGES,
    trashDays: env.PUBGATE_TRASH_DAYS,
    retractionWindowDays: env.PUBGATE_RETRACTION_WINDOW_DAYS,
    maxArchiveBytes: env.PUBGATE_MAX_ARCHIVE_MB * MIB,
    maxUnpackedBytes: Math.ceil(2.56 * Math.max(env.PUBGATE_MAX_ARCHIVE_MB, 100)) * MIB,
    cacheBytes: env.PUBGATE_CACHE_MB * MIB,
    upstreamUrl: env.PUBGATE_UPSTREAM_URL,
    upstreamToken: env.PUBGATE_UPSTREAM_TOKEN,
    upstreamTtlSeconds: env.PUBGATE_UPSTREAM_TTL_SECONDS,
    upstreamTimeoutSeconds: env.PUBGATE_UPSTREAM_TIMEOUT_SECONDS,
    upstreamMinAgeDays: env.PUBGATE_UPSTREAM_MIN_AGE_DAYS,
    upstreamBlock: env.PUBGATE_UPSTREAM_BLOCK,
    localPrefixes: env.PUBGATE_LOCAL_PREFIXES?.toLowerCase().match(/\w+/g) ?? [],
    importToken: env.PUBGATE_IMPORT_TOKEN,
    webhookAllow: env.PUBGATE_WEBHOOK_ALLOW,
    dart: env.PUBGATE_DART,
    pana: env.PUBGATE_PANA,
    dartSdkVersion: env.PUBGATE_DART_SDK_VERSION,
    jobTimeoutSeconds: env.PUBGATE_JOB_TIMEOUT_SECONDS,
    logLevel: env.PUBGATE_LOG_LEVEL,
  }));

export type Config = z.output<typeof settings>;
export type OidcSettings = NonNullable<Config['oidc']>;

/** An empty value counts as unset. Errors never quote a value, because it may contain a password. */
export function loadConfig(env: Record<string, string | undefined>): Config {
  const given = Object.entries(env)
    .filter(([, value]) => value?.trim())
    .map(([name, value]) => [name, name.endsWith('_PASSWORD') ? value : value?.trim()]);
  const result = settings.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw invalidInput(`${String(issue?.path[0])} ${issue?.message}.`);
}

/** The URLs that clients use for this server. Without PUBGATE_URL, these are `localhost` and `127.0.0.1`. */
export const hostedUrlsOf = ({ publicUrl }: Config, port: number | string): string[] =>
  publicUrl ? [publicUrl] : ['localhost', '127.0.0.1'].map((host) => new URL(`http://${host}:${port}`).origin);

/** Whether the operator has reserved this package name for this server, whether or not it is published yet. */
export const hasLocalPrefix = ({ localPrefixes }: Config, name: string): boolean =>
  localPrefixes.some((prefix) => name.toLowerCase().startsWith(prefix));
