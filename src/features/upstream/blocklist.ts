import { AppError, invalidInput, quote } from '../../base/errors';
import { patternCovers } from '../../core/auth/principal';
import type { Registry } from '../../core/registry';
import { allows, parseConstraint, type Constraint } from '../../dart/pub/constraint';
import { isReadableName } from '../../dart/pub/package-name';
import { MAX_VERSION_LENGTH, parseVersion } from '../../dart/pub/version';

interface Block {
  text: string;
  pattern: string;
  /** Null: every version. */
  constraint: Constraint | null;
}

/** Throws if the setting cannot be read, so call it at the start too. */
export const readBlocks = ({ config }: Pick<Registry, 'config'>): Block[] =>
  config.upstreamBlock?.split(',').map(parseBlock) ?? [];

function parseBlock(entry: string): Block {
  const text = entry.trim();
  const [, pattern = '', range] = /^([^@]*?)\s*(?:@(.*))?$/.exec(text) ?? [];
  const constraint = range === undefined ? null : parseConstraint(range);
  if (isReadableName(pattern.replace(/\*$/, '_')) && (range === undefined || constraint))
    return { text, pattern: pattern.toLowerCase(), constraint };
  throw invalidInput(`PUBGATE_UPSTREAM_BLOCK has ${quote(text)}. Give entries such as left_pad,http@>=1.2.0 <1.2.2.`);
}

/** Without a version, only a block of the whole package counts. */
export function findBlock(registry: Registry, name: string, versionText?: string): Block | undefined {
  return registry.local(readBlocks).find(({ pattern, constraint }) => {
    if (!patternCovers(pattern, name.toLowerCase())) return false;
    const version = constraint && parseVersion(versionText?.slice(0, MAX_VERSION_LENGTH) ?? '');
    return !constraint || (!!version && allows(constraint, version));
  });
}

/** `dart pub` shows the message of a 403 for a listing. For an archive it shows only the status line of other statuses. */
export function checkNotBlocked(registry: Registry, name: string, version?: string): void {
  const block = findBlock(registry, name, version);
  if (!block) return;
  const [subject, instead] = block.constraint ? [`${name} ${version}`, 'version'] : [name, 'package'];
  throw new AppError(
    version === undefined ? 'InsufficientPermissions' : 'Blocked',
    `${subject} is blocked on this server by ${quote(block.text)} in PUBGATE_UPSTREAM_BLOCK. Use another ${instead}, or ask the server's operator.`,
  );
}
