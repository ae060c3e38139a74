import { AppError, invalidInput, quote } from '../../base/errors';
import { patternCovers } from '../../core/auth/principal';
import type { Registry } from '../../core/registry';
import { allows, parseConstraint, type Constraint } from '../../dart/pub/constraint';
import { isReadableName } from '../../dart/pub/package-name';
import { MAX_VERSION_LENGTH, parseVersion } from '../../dart/pub/version';

interface Block {
  text: string;
  pattern: string;
  /** Null blocks every version. */
  constraint: Constraint | null;
}

/** Throws if the setting is invalid. Call it at startup too, so that the operator sees the error early. */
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

/**
 * A blocked listing gets a 403, because `dart pub` shows the message of that status. A blocked archive gets another
 * status, of which the client shows only the status line.
 */
export function checkNotBlocked(registry: Registry, name: string, version?: string): void {
  const block = findBlock(registry, name, version);
  if (!block) return;
  const subject = block.constraint ? `${name} ${version}` : name;
  const instead = block.constraint ? 'version' : 'package';
  throw new AppError(
    version === undefined ? 'InsufficientPermissions' : 'Blocked',
    `${subject} is blocked on this server by ${quote(block.text)} in PUBGATE_UPSTREAM_BLOCK. Use another ${instead}, or ask the server's operator.`,
  );
}
