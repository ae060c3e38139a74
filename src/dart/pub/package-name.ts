const MAX_NAME_LENGTH = 64;

const RESERVED = new Set(
  `abstract as assert await break case catch class const continue covariant default deferred do else
  enum export extends external false final finally for hide if implements import in inline interface
  is late library mixin new null of on operator part required rethrow return sealed set super switch
  this throw true try type var void while with yield`.split(/\s+/),
);

/** Whether the client can read this name. Old packages have capitals and dots. */
export const isReadableName = (name: string): boolean =>
  name.length <= MAX_NAME_LENGTH && /^[a-zA-Z_]\w*(\.[a-zA-Z_]\w*)*$/.test(name);

/** Why a new package may not have this name, or null if it may. */
export function newNameProblem(name: string): string | null {
  if (name.length > MAX_NAME_LENGTH) return `is longer than ${MAX_NAME_LENGTH} characters`;
  if (!/^[a-z_][a-z0-9_]*$/.test(name)) {
    return 'may hold only lower-case letters, digits and "_", and may not start with a digit';
  }
  if (RESERVED.has(name)) return 'is a reserved word in Dart';
  if (name === 'versions') return 'is taken by the publishing route';
  return null;
}
