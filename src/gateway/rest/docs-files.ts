import { basename, extname } from 'node:path';
import { type Readable } from 'node:stream';
import type { DocsFile } from '../../features/analysis/types';
import { SYMBOL_FILTER_PATH } from '../http/pages';
import { sendBundled } from './bundled-files';
import type { Exchange } from './route';

/** JavaScript is left out on purpose. Scripts are sent as plain text, so no page or service worker can run them. */
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.gif': 'image/gif',
  '.woff2': 'font/woff2',
};

/** The pages share the API's origin, so the only script that may run in them is Pubgate's own. */
function policy(baseUrl: string, name: string): string {
  const docs = `${baseUrl}/documentation/`;
  return [
    "default-src 'none'",
    `script-src ${baseUrl}${SYMBOL_FILTER_PATH}`,
    `style-src ${docs} 'unsafe-inline'`,
    `img-src ${docs} ${baseUrl}/api/packages/${name}/versions/ data:`,
    `font-src ${docs} data:`,
    `base-uri ${docs}`,
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export async function sendDocsFile(
  file: DocsFile,
  { request, reply, context }: Exchange,
): Promise<Readable | undefined> {
  const { package: name, version, '*': wanted = '' } = request.params as Record<string, string | undefined>;
  const redirect = (segments: string[], suffix: string): undefined => {
    const path = ['documentation', name ?? '', version ?? 'latest', ...segments].map(encodeURIComponent).join('/');
    void reply.code(302).header('location', `${context.baseUrl}/${path}${suffix}`);
  };
  if (wanted.startsWith('-/'))
    return redirect(
      file.path.split('/'),
      file.path.endsWith('/index.html') ? `#${encodeURIComponent(basename(wanted))}` : '',
    );
  // Relative links on a folder's index page work only if the URL ends in a slash.
  if (version === undefined || (file.path !== wanted && !/^[^?]*\/(\?|$)/.test(request.url)))
    return redirect(file.path.split('/').slice(0, -1), '/');

  void reply.type(TYPES[extname(file.path)] ?? 'text/plain; charset=utf-8').headers({
    'content-security-policy': policy(context.baseUrl, name ?? ''),
    'referrer-policy': 'no-referrer',
  });
  return sendBundled(file, { request, reply, context });
}
