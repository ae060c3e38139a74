import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import { packageRejected, quote } from '../../base/errors';
import { formatSize } from '../../base/units';
import { MAX_DEPTH, parseYamlTree } from './yaml-tree';

/**
 * Reads YAML 1.2 into plain JSON values. The tree is walked here, not by the library, to bound
 * what aliases expand to and to find duplicate keys in linear time. Keys become strings, except in the
 * top-level maps named in `stringKeyed`, where a key of another type is refused.
 */
export function parseYaml(file: string, text: string, maxBytes: number, stringKeyed: string[] = []): unknown {
  const reject = (problem: string): never => {
    throw packageRejected(`${file} ${problem}.`);
  };
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  let bytesLeft = maxBytes;

  function convert(node: unknown, path: string[], isExpansion: boolean): unknown {
    if (path.length > MAX_DEPTH) reject(`is nested more than ${MAX_DEPTH} levels deep`);
    if (isAlias(node)) {
      // An alias refers to the last anchor before it, even if the alias is expanded after that name has been redefined.
      if (!targets.has(node)) targets.set(node, anchors.get(node.source));
      return convert(targets.get(node) ?? reject(`uses the unknown alias ${quote(node.source)}`), path, true);
    }
    if (isNode(node) && node.anchor && !isExpansion) anchors.set(node.anchor, node);
    bytesLeft -= 1 + (isScalar(node) ? Buffer.byteLength(node.source ?? '') : 0);
    if (bytesLeft < 0) reject(`is larger than ${formatSize(maxBytes)} once its aliases are expanded`);

    if (isSeq(node)) return node.items.map((item, index) => convert(item, [...path, String(index)], isExpansion));
    if (isMap(node)) {
      const entries = new Map<string, unknown>();
      for (const pair of node.items) {
        const key = convert(pair.key, [...path, '?'], isExpansion);
        if (typeof key === 'object' && key !== null) reject(`has a list or a map as a key in ${quote(path.join('.'))}`);
        const keyPath = [...path, String(key)];
        if (typeof key !== 'string' && path.length === 1 && stringKeyed.includes(path.join())) {
          reject(`has the key ${quote(keyPath.join('.'))}, which must be a string; put it in quotes`);
        }
        if (entries.has(String(key))) reject(`has the duplicate key ${quote(keyPath.join('.'))}`);
        entries.set(String(key), convert(pair.value, keyPath, isExpansion));
      }
      return Object.fromEntries(entries);
    }
    const value = isScalar(node) ? node.value : null;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      reject(`has a number in ${quote(path.join('.'))} that JSON cannot hold; put it in quotes`);
    }
    return value;
  }

  return convert(parseYamlTree(file, text), [], false);
}
