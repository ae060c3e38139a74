import { posix } from 'node:path';
import { encodePath } from '../../base/text';
import { anchorId, isWebUrl, type Targets } from './sanitize';

/** What is needed to resolve the URLs in a package's text. It must be plain JSON. */
export interface LinkContext {
  /** The path of the file that contains the text. */
  path: string;
  /** The URL of this registry, without a trailing slash. */
  baseUrl: string;
  /** The URL under which the version's files are served, with a trailing slash. */
  filesUrl: string;
  /** The paths of the files that are served. Null until the archive has been read. */
  files: string[] | null;
  examplePath: string | null;
  /** The repository URL from the pubspec. A link to a file that is not served points there instead. */
  repository: string | null;
  allowsRemoteImages: boolean;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const isAbsolute = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

/**
 * Resolves a relative URL to a path from the package's root. The path starts with `..` if it leaves the package.
 * Returns null for an absolute URL.
 */
export function pathOfUrl(url: string, from: string): string | null {
  if (isAbsolute(url)) return null;
  const path = decode(url.replace(/[?#].*/s, '')).replaceAll('\\', '/');
  if (path === '') return from;
  return posix.join(path.startsWith('/') ? '.' : posix.dirname(from), path).replace(/\/$/, '');
}

/**
 * The files that a link to this path may show, best first: the file itself, the folder's README, or the example inside
 * the folder.
 */
export const filesShownFor = (path: string, examplePath: string | null): string[] => [
  path,
  posix.join(path, 'README.md'),
  ...(examplePath?.startsWith(`${path}/`) ? [examplePath] : []),
];

/** The URL of a file in a GitHub or GitLab repository, where it can be derived from the URL of the package's folder. */
function inRepository(repository: string | null, path: string, view: 'blob' | 'raw'): string | null {
  const url = repository?.replace(/(\.git)?\/?$/, '') ?? '';
  const [, root, folder] =
    /^(https:\/\/[^\s?#]+?)\/(?:tree|blob)\/([^\s?#]+)$/.exec(url) ??
    /^(https:\/\/(?:github|gitlab)\.com\/[^\s?#/]+\/[^\s?#/]+)$/.exec(url) ??
    [];
  const base = `${root}/${view}/`;
  const href = root && URL.parse(`${folder ?? 'HEAD'}/${encodePath(path)}`, base)?.href;
  return href?.startsWith(base) ? href : null;
}

export function targetsOf(linkContext: LinkContext): Targets {
  const files = linkContext.files && new Set(linkContext.files);
  const served = (paths: string[]): string | undefined =>
    paths.find((path) => (files ? files.has(path) : !path.startsWith('.')));
  const onWeb = (url: string): string | null => {
    const whole = url.startsWith('//') ? `https:${url}` : url;
    return isWebUrl(whole) ? whole : null;
  };

  return {
    link(url) {
      const path = pathOfUrl(url, linkContext.path);
      if (path === null) return onWeb(url);
      const fragment = /#(.*)/s.exec(url)?.[1] ?? '';
      const anchor = `#${anchorId(decode(fragment))}`;
      if (path.toLowerCase() === linkContext.path.toLowerCase()) return anchor;
      const file = served(filesShownFor(path, linkContext.examplePath));
      if (file) return linkContext.filesUrl + encodePath(file) + (fragment && anchor);
      const elsewhere = inRepository(linkContext.repository, path, 'blob');
      return elsewhere && elsewhere + (fragment && `#${fragment}`);
    },

    image(url) {
      if (/^data:image\/(png|gif|jpeg|webp);base64,/.test(url)) return url;
      const path = pathOfUrl(url, linkContext.path);
      if (path !== null && served([path]))
        return linkContext.filesUrl + encodePath(path) + (/#gh-(dark|light)-mode-only$/.exec(url)?.[0] ?? '');
      const remote = URL.parse((path === null ? onWeb(url) : inRepository(linkContext.repository, path, 'raw')) ?? '');
      // An image must not make the browser call this registry's API with the reader's cookie.
      const isOwn =
        remote?.origin === new URL(linkContext.baseUrl).origin && !/\/versions\/[^/]+\/files\//.test(remote.pathname);
      if (!remote || isOwn || remote.protocol === 'mailto:' || !linkContext.allowsRemoteImages) return null;
      return remote.href.replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, '$1/raw/');
    },
  };
}
