import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';

/** Writes a gzipped copy of each script and stylesheet. The server sends the copies to browsers that accept gzip. */
const gzipCopies: Plugin = {
  name: 'gzip-copies',
  writeBundle({ dir = '' }, bundle) {
    for (const path of Object.keys(bundle)
      .filter((name) => /\.(js|css)$/.test(name))
      .map((name) => join(dir, name))) {
      writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
    }
  },
};

export default defineConfig({
  plugins: [gzipCopies],
  // URLs are relative, because the server may run under any path. The server adds a <base> to each page.
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    reportCompressedSize: false,
    rolldownOptions: { input: ['index.html', 'graphiql.html'] },
  },
});
