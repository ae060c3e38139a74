export const TYPE_KINDS = ['class', 'mixin', 'enum', 'extension', 'extension type'] as const;

export type Kind =
  | (typeof TYPE_KINDS)[number]
  | 'typedef'
  | 'function'
  | 'constant'
  | 'property'
  | 'constructor'
  | 'value'
  | 'method'
  | 'operator';

export interface Documented {
  /** Markdown, without the comment markers. */
  doc: string;
  /** Null unless it is deprecated; then the message, which may be empty. */
  deprecation: string | null;
  /** Marked `@nodoc` or `@internal`. */
  isHidden: boolean;
}

export interface Declaration extends Documented {
  kind: Kind;
  /** A constructor's name includes its class. */
  name: string;
  signature: string;
  isStatic: boolean;
  members: Declaration[];
  /** What it extends or mixes in, and what it implements. */
  inherits: string[];
  implements: string[];
}

export interface Export {
  uri: string;
  /** Each `show` or `hide`, in order. */
  filters: { isShow: boolean; names: string[] }[];
}

export interface DartFile extends Documented {
  isPart: boolean;
  exports: Export[];
  parts: string[];
  declarations: Declaration[];
  /** The first line that could not be parsed. */
  errorLine: number | null;
}

export const isType = ({ kind }: Declaration): boolean => (TYPE_KINDS as readonly string[]).includes(kind);

const isPrivate = (name: string): boolean => /(^|\.)_/.test(name);

export const isVisible = ({ name, isHidden }: Declaration): boolean => !isHidden && !isPrivate(name);
