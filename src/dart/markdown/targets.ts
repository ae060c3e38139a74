import { posix } from 'node:path';
import { encodePath } from '../../base/text';
import { anchorId, isWebUrl, type Targets } from './sanitize';

/** Where a text of a package stands, and so where its URLs lead. Plain JSON. */
export interface Setting {
  /** The text's own file. */
  path: string;
  /** This registry's, without a trailing slash. */
  baseUrl: string;
  /** Under which the version's files are served, with a trailing slash. */
  filesUrl: string;
  /** The files that are served. Null while that is not known. */
  files: string[] | null;
  examplePath: string | null;
  /** From the pubspec. It stands in for a file that is not served. */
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

/** The path that a relative URL names, from the package's root. It starts with `..` if it leads outside. */
export function pathOfUrl(url: string, from: string): string | null {
  if (isAbsolute(url)) return null;
  const path = decode(url.replace(/[?#].*/s, '')).replaceAll('\\', '/');
  if (path === '') return from;
  return posix.join(path.startsWith('/') ? '.' : posix.dirname(from), path).replace(/\/$/, '');
}

/** What a link to this path shows: the file, or what introduces the folder. */
export const filesShownFor = (path: string, examplePath: string | null): string[] => [
  path,
  posix.join(path, 'README.md'),
  ...(examplePath?.startsWith(`${path}/`) ? [examplePath] : []),
];

/** On GitHub or GitLab, whose URLs of files can be told from that of the package's folder. */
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

export function targetsOf(setting: Setting): Targets {
  const files = setting.files && new Set(setting.files);
  const served = (paths: string[]): string | undefined =>
    paths.find((path) => (files ? files.has(path) : !path.startsWith('.')));
  const onWeb = (url: string): string | null => {
    const whole = url.startsWith('//') ? `https:${url}` : url;
    return isWebUrl(whole) ? whole : null;
  };

  return {
    link(url) {
      const path = pathOfUrl(url, setting.path);
      if (path === null) return onWeb(url);
      const fragment = /#(.*)/s.exec(url)?.[1] ?? '';
      const anchor = `#${anchorId(decode(fragment))}`;
      if (path.toLowerCase() === setting.path.toLowerCase()) return anchor;
      const file = served(filesShownFor(path, setting.examplePath));
      if (file) return setting.filesUrl + encodePath(file) + (fragment && anchor);
      const elsewhere = inRepository(setting.repository, path, 'blob');
      return elsewhere && elsewhere + (fragment && `#${fragment}`);
    },

    image(url) {
      if (/^data:image\/(png|gif|jpeg|webp);base64,/.test(url)) return url;
      const path = pathOfUrl(url, setting.path);
      if (path !== null && served([path]))
        return setting.filesUrl + encodePath(path) + (/#gh-(dark|light)-mode-only$/.exec(url)?.[0] ?? '');
      const remote = URL.parse((path === null ? onWeb(url) : inRepository(setting.repository, path, 'raw')) ?? '');
      // An image must not make its reader's browser call this registry's API with their cookie.
      const isOwn =
        remote?.origin === new URL(setting.baseUrl).origin && !/\/versions\/[^/]+\/files\//.test(remote.pathname);
      if (!remote || isOwn || remote.protocol === 'mailto:' || !setting.allowsRemoteImages) return null;
      return remote.href.replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, '$1/raw/');
    },
  };
}
