import { posix } from 'node:path';
import { packageRejected, quote } from '../../base/errors';
import { formatSize, MIB } from '../../base/units';

export type EntryKind = 'file' | 'folder' | 'link';

const MAX_ENTRIES = 65_536;
const MAX_PATH_LENGTH = 1024;
const MAX_PATH_DEPTH = 64;
const MAX_TOTAL_PATH_LENGTH = 8 * MIB;

function reject(path: string, problem: string): never {
  throw packageRejected(`The archive's entry ${quote(path)} ${problem}.`);
}

/** Backslashes and drive letters count, since the archive is unpacked on Windows too. */
const isAbsolute = (path: string): boolean => /^([/\\]|[a-z]:)/i.test(path);
const segmentsOf = (path: string): string[] => path.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
/** Normalises a path, so that two paths are equal if a case-insensitive file system treats them as the same. */
const fold = (path: string): string => path.normalize('NFC').toLowerCase();

/** Collects an archive's paths, and refuses those that could not be unpacked safely everywhere. */
export class ArchivePaths {
  private readonly kinds = new Map<string, EntryKind>();
  private readonly links: { path: string; route: string }[] = [];
  private totalLength = 0;

  constructor(private readonly isCaseSensitive: boolean) {}

  /** Returns the path, normalised. */
  add(name: string, kind: EntryKind): string {
    this.count(name);
    const path = posix.normalize(segmentsOf(name).join('/'));
    if (isAbsolute(name) || path === '..' || path.startsWith('../') || (path === '.' && kind !== 'folder')) {
      reject(name, 'lies outside the package');
    }
    const key = this.isCaseSensitive ? path : fold(path);
    if (this.kinds.has(key)) reject(name, 'appears twice, or differs from another only in letter case');
    this.kinds.set(key, kind);
    if (this.kinds.size > MAX_ENTRIES) {
      throw packageRejected(`The archive has more than ${MAX_ENTRIES.toLocaleString('en')} entries.`);
    }
    return path;
  }

  /** `from` is the folder that the link's target is relative to. */
  addLinkTarget(path: string, from: string, target: string): void {
    this.count(target);
    if (isAbsolute(target)) reject(path, 'is a link that points outside the package');
    this.links.push({ path, route: `${from}/${target}` });
  }

  /** Runs the checks that need the complete list of entries. */
  finish(): void {
    let checkedFolder = '.';
    for (const path of this.kinds.keys()) {
      const folder = posix.dirname(path);
      if (folder === checkedFolder) continue;
      for (let parent = folder; parent !== '.'; parent = posix.dirname(parent)) {
        if ((this.kinds.get(parent) ?? 'folder') !== 'folder') reject(path, 'lies inside a file or a link');
      }
      checkedFolder = folder;
    }
    for (const { path, route } of this.links) {
      if (!this.staysInside(route)) reject(path, 'is a link that points outside the package');
    }
  }

  /** A `..` after another link could lead anywhere, so such a route counts as leaving the package. */
  private staysInside(route: string): boolean {
    const walked: string[] = [];
    let hasPassedLink = false;
    for (const segment of segmentsOf(fold(route))) {
      if (segment !== '..') {
        walked.push(segment);
        hasPassedLink ||= this.kinds.get(walked.join('/')) === 'link';
      } else if (hasPassedLink || walked.pop() === undefined) return false;
    }
    return true;
  }

  private count(path: string): void {
    if (path.length > MAX_PATH_LENGTH) reject(path, `has a path longer than ${MAX_PATH_LENGTH} characters`);
    if (segmentsOf(path).length > MAX_PATH_DEPTH) reject(path, `has a path more than ${MAX_PATH_DEPTH} folders deep`);
    this.totalLength += path.length;
    if (this.totalLength > MAX_TOTAL_PATH_LENGTH) {
      throw packageRejected(`The archive's paths add up to more than ${formatSize(MAX_TOTAL_PATH_LENGTH)}.`);
    }
  }
}
