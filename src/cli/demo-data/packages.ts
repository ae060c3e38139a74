import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { stringify } from 'yaml';
import { LICENSE, PAGES } from './pages';
import { FORMER_SOURCES, SOURCES } from './sources';

export interface DemoPackage {
  name: keyof typeof SOURCES;
  author: 'mobile' | 'platform';
  description: string;
  topics: string[];
  dependencies?: Record<string, string | { sdk: string }>;
  /** Extra pubspec fields. */
  fields?: object;
  /** Each version with its changelog line, oldest first. */
  releases: Record<string, string>;
}

export const DEMO_PACKAGES: DemoPackage[] = [
  {
    name: 'acme_core',
    author: 'platform',
    description: 'Result types, money and identifiers that every Acme app and service shares.',
    topics: ['foundation'],
    releases: { '1.0.0': 'First release.', '1.1.0': 'Add `Cents`.', '2.0.0': 'Make `Result` a sealed class.' },
  },
  {
    name: 'acme_http',
    author: 'platform',
    description: "An HTTP client for Acme's services, with request signing, retries and tracing.",
    topics: ['http', 'network'],
    dependencies: { acme_core: '^2.0.0' },
    releases: {
      '1.0.0': 'First release.',
      '1.1.0': 'Retry failed requests.',
      '1.1.1': 'Retry only what is safe to repeat.',
      '2.0.0-dev.1': 'Stream responses.',
    },
  },
  {
    name: 'acme_ui',
    author: 'mobile',
    description: "Buttons, forms, colours and spacing from Acme's design system, for Flutter apps.",
    topics: ['widgets', 'design-system'],
    dependencies: { flutter: { sdk: 'flutter' }, acme_core: '>=1.1.0 <3.0.0' },
    fields: {
      platforms: { android: null, ios: null, web: null },
      screenshots: ['light', 'dark'].map((theme) => ({ description: `The ${theme} theme`, path: `doc/${theme}.svg` })),
    },
    releases: { '3.0.0': 'Adopt Material 3.', '3.1.0': 'Add a dark theme.' },
  },
  {
    name: 'acme_analytics',
    author: 'mobile',
    description: 'Typed product events, batched and sent only after the user has given consent.',
    topics: ['analytics'],
    dependencies: { acme_core: '^2.0.0', acme_http: '^1.1.1' },
    releases: { '0.4.0': 'First release.', '0.4.1': 'Flush when the app goes to the background.' },
  },
  {
    name: 'acme_rest',
    author: 'platform',
    description: 'The first REST helper.',
    topics: ['http'],
    releases: { '0.9.2': 'Last release.' },
  },
  {
    name: 'checkout_experiments',
    author: 'mobile',
    description: 'Feature flags for the checkout trials. Not meant for use outside the checkout team.',
    topics: [],
    dependencies: { acme_analytics: '^0.4.0', acme_rest: '^0.9.0' },
    releases: { '0.1.0': 'First release.' },
  },
  {
    name: 'old_icons',
    author: 'mobile',
    description: 'The icon font from before the redesign.',
    topics: [],
    releases: { '1.0.0': 'First release.' },
  },
];

export function demoArchive(
  { name, description, topics, dependencies, fields, releases }: DemoPackage,
  version: string,
  hosted: string,
): Buffer {
  const declared = Object.entries(dependencies ?? {}).map(([dependency, spec]): [string, object] => [
    dependency,
    typeof spec === 'string' ? { hosted, version: spec } : spec,
  ]);
  const history = Object.entries(releases).slice(0, Object.keys(releases).indexOf(version) + 1);
  const usage = `import 'package:${name}/${name}.dart';\n\nvoid main() {\n  print('Hello from ${name}');\n}\n`;
  const page = PAGES[name];
  return pack({
    ...page?.files,
    LICENSE,
    'pubspec.yaml': stringify({
      name,
      version,
      description,
      topics,
      environment: { sdk: '^3.4.0' },
      dependencies: Object.fromEntries(declared),
      ...fields,
    }),
    'README.md': `${page?.readme ?? description}\n\n## Getting started\n\n\`\`\`dart\n${usage}\`\`\`\n\n## Support\n\nAsk in **#dart-packages**, or open a ticket with the owning team.\n`,
    'CHANGELOG.md': history
      .reverse()
      .map(([number, change]) => `## ${number}\n\n- ${change}\n`)
      .join('\n'),
    [`lib/${name}.dart`]: SOURCES[name] + (FORMER_SOURCES[`${name} ${version}`] ?? ''),
    'example/main.dart': usage,
  });
}

function pack(files: Record<string, string>): Buffer {
  const blocks = Object.entries(files).flatMap(([path, text]) => {
    const header = Buffer.alloc(512);
    const content = Buffer.from(text);
    new Header({ path, type: 'File', mode: 0o644, size: content.length, mtime: new Date() }).encode(header);
    return [header, content, Buffer.alloc(-content.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}
