const TYPE_KINDS = ['class', 'mixin', 'enum', 'extension', 'extension type'] as const;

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
  /** Marked `@visibleForTesting` or `@experimental`, and so promised to nobody. */
  isUnstable: boolean;
}

export interface Parameter {
  /** As a caller writes it. */
  name: string;
  isNamed: boolean;
  isRequired: boolean;
  /** `required` and `visibleForTesting`, if it has them. Neither is enforced by the compiler. */
  annotations: string[];
  /** This and the like hold tokens with a space between each two, and are empty where nothing is written. */
  type: string;
  defaultValue: string;
  /** The field of `this.x`. */
  initializes?: string;
}

export interface Declaration extends Documented {
  kind: Kind;
  /** A constructor's name includes its class. */
  name: string;
  /** As it was written. A getter's and a setter's stand on a line each. */
  signature: string;
  modifiers: string[];
  typeParameters: string;
  /** What it returns or holds; what a typedef stands for; what an extension is on. */
  type: string;
  parameters: Parameter[];
  /** Of a property. */
  canRead?: boolean;
  canWrite?: boolean;
  members: Declaration[];
  /** In the order in which members are looked up, with any import prefix. */
  supertypes: string[];
  /** Those of them that are in this package. */
  parents: Declaration[];
}

/** An import or an export. */
export interface Directive {
  uri: string;
  prefix: string;
  /** Null if it has no `show`. */
  shown: string[] | null;
  hidden: string[];
}

export interface DartFile extends Documented {
  isPart: boolean;
  imports: Directive[];
  exports: Directive[];
  parts: string[];
  declarations: Declaration[];
  /** The first line that could not be parsed. */
  errorLine: number | null;
}

export const UNDOCUMENTED: Documented = { doc: '', deprecation: null, isHidden: false, isUnstable: false };

export const declaration = (
  fields: Pick<Declaration, 'kind' | 'name' | 'signature'> & Partial<Declaration>,
): Declaration => ({
  ...UNDOCUMENTED,
  ...{ modifiers: [], typeParameters: '', type: '', parameters: [], members: [], supertypes: [], parents: [] },
  ...fields,
});

export const isType = ({ kind }: Declaration): boolean => (TYPE_KINDS as readonly string[]).includes(kind);

export const isPrivate = ({ name }: Declaration): boolean => /(^|\.)_/.test(name);

export const isVisible = (each: Declaration): boolean => !each.isHidden && !isPrivate(each);

/** Whether it is reached through its type's name, and so is never inherited. */
export const isStatic = ({ kind, modifiers }: Declaration): boolean =>
  kind === 'constructor' || kind === 'value' || modifiers.includes('static');

export const lets = ({ shown, hidden }: Pick<Directive, 'shown' | 'hidden'>, name: string): boolean =>
  (shown?.includes(name) ?? true) && !hidden.includes(name);
