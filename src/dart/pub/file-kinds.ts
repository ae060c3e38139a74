import { posix } from 'node:path';

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.ico': 'image/x-icon',
  '.svg': 'image/svg+xml',
};

export const imageTypeOf = (path: string): string | undefined => IMAGE_TYPES[posix.extname(path).toLowerCase()];

export const isMarkdownFile = (path: string): boolean => /\.(md|markdown)$/i.test(path);

/** Where pub.dev looks for a package's example, best first. The README is last because it is often a stub. */
export const exampleFileNames = (name: string): string[] => [
  'example/example.md',
  ...['main', name, `${name}_example`, 'example'].flatMap((stem) =>
    ['lib/', 'bin/', ''].map((folder) => `example/${folder}${stem}.dart`),
  ),
  'example/README.md',
];
