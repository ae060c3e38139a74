// The import-direction check. In each list a part may import only those after it; docs/architecture.md describes them.
const LAYERS = {
  src: ['cli', 'app.ts', 'gateway', 'features', 'core', 'dart', 'base'],
  'src/gateway': ['index.ts', 'rest', 'graphql', 'http'],
  'src/features': [
    'backup',
    'operations',
    'subscriptions',
    'overview',
    'leaving',
    'single-sign-on',
    'importing',
    'hosting',
    'dependency-health',
    'advisories',
    'publishing',
    'service-accounts',
    'trusted-publishing',
    'trash',
    'upstream',
    'visibility',
    'impact',
    'downloads',
    'api-diff',
    'contents',
    'analysis',
    'jobs',
    'packages',
    'search',
    'publishers',
    'accounts',
    'webhooks',
    'activity',
  ],
  'src/core': ['schema', 'caller.ts', 'auth', 'outbound.ts', 'shared-lookup.ts', 'registry.ts', 'storage', 'db'],
};

const within = (folder, names) => `^${folder}/(${names.join('|')})(/|$)`;
const CONSOLE = '^src/console/';

module.exports = {
  forbidden: [
    { name: 'no-cycles', from: {}, to: { circular: true } },
    ...Object.entries(LAYERS).flatMap(([folder, parts]) => [
      {
        name: 'every-part-has-a-layer',
        from: { path: `^${folder}/`, pathNot: [within(folder, parts), CONSOLE] },
        to: {},
      },
      ...parts.slice(1).map((part, index) => ({
        name: `${part}-imports-only-downward`,
        from: { path: within(folder, [part]) },
        to: { path: within(folder, parts.slice(0, index + 1)) },
      })),
    ]),
    { name: 'pub-stands-alone', from: { path: '^src/dart/pub/' }, to: { path: '^src/dart/(?!pub/)' } },
    { name: 'console-knows-only-the-api', from: { path: CONSOLE }, to: { path: '^src/', pathNot: CONSOLE } },
    { name: 'server-does-not-know-the-console', from: { pathNot: CONSOLE }, to: { path: CONSOLE } },
    {
      name: 'resolvers-do-not-query',
      from: { path: 'resolver\\.ts$' },
      to: { path: '^src/core/db/(queries|database)|node_modules/typeorm' },
    },
    {
      name: 'rest-decides-nothing',
      from: { path: '^src/gateway/rest/' },
      to: { path: '^src/core/(auth/|db/(queries|database))' },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
