import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, since the server may live under any path; it adds a <base> to each page.
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    reportCompressedSize: false,
    rolldownOptions: { input: ['graphiql.html'] },
  },
});
