import { appendFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { formatSize, MIB } from '../base/units';
import type { BundleIndex, DocFile } from './task';

const MAX_BUNDLE_BYTES = 256 * MIB;
/** The index is stored as a single database value, so its size is limited. */
const MAX_INDEX_BYTES = 6 * MIB;

/** Writes the files one after another, each gzipped by itself, so that one can be read without the rest. */
export function writeBundle(bundlePath: string, files: Iterable<DocFile>): BundleIndex {
  const index = new Map<string, [number, number]>();
  let offset = 0;
  let indexBytes = 0;
  for (const [path, content] of files) {
    const packed = gzipSync(content);
    appendFileSync(bundlePath, packed);
    index.set(path, [offset, packed.length]);
    offset += packed.length;
    indexBytes += Buffer.byteLength(path) + 24;
    if (offset > MAX_BUNDLE_BYTES) throw new Error(`The docs are larger than ${formatSize(MAX_BUNDLE_BYTES)} packed.`);
    if (indexBytes > MAX_INDEX_BYTES) throw new Error(`The docs have too many files (over ${index.size}).`);
  }
  return Object.fromEntries(index);
}
