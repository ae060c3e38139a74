// The import-direction check. A layer may import only those below it; docs/architecture.md describes them.
const LAYERS = [
  'cli',
  'demo',
  'app.ts',
  'rest',
  'graphql',
  'http',
  'backup',
  'operations',
  'importing',
  'hosting',
  'publishing',
  'upstream',
  'trash',
  'impact',
  'analysis',
  'engines',
  'jobs',
  'packages',
  'search',
  'publishers',
  'accounts',
  'activity',
  'api',
  'auth',
  'storage',
  'db',
  'pub',
  'base',
];

const within = (names) => `^src/(${names.join('|')})(/|$)`;

module.exports = {
  forbidden: [
    { name: 'no-cycles', from: {}, to: { circular: true } },
    { name: 'every-folder-has-a-layer', from: { path: '^src/', pathNot: within([...LAYERS, 'console']) }, to: {} },
    ...LAYERS.map((layer, index) => ({
      name: `${layer}-imports-only-downward`,
      from: { path: within([layer]) },
      to: { path: within(['console', ...LAYERS.slice(0, index)]) },
    })),
    { name: 'console-knows-only-the-api', from: { path: within(['console']) }, to: { path: within(LAYERS) } },
    {
      name: 'resolvers-do-not-query',
      from: { path: 'resolver\\.ts$' },
      to: { path: '^src/db/(queries|database)|node_modules/typeorm' },
    },
    {
      name: 'rest-decides-nothing',
      from: { path: within(['rest']) },
      to: { path: '^src/(auth/(?!caller)|db/(queries|database))' },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
