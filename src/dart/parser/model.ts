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
  /** The deprecation message, which may be empty. Null if the declaration is not deprecated. */
  deprecation: string | null;
  /** Marked `@nodoc` or `@internal`. */
  isHidden: boolean;
  /** Marked `@visibleForTesting` or `@experimental`, so changing it does not count as breaking. */
  isUnstable: boolean;
}

export interface Parameter {
  /** The name as a caller writes it. A named parameter has no leading underscore. */
  name: string;
  isNamed: boolean;
  isRequired: boolean;
  /** Which of `@required` and `@visibleForTesting` the parameter has. The compiler enforces neither. */
  annotations: string[];
  /** `type` and `defaultValue` are tokens joined by spaces. They are empty if the source omits them. */
  type: string;
  defaultValue: string;
  /** For a `this.x` parameter, the name of the field. */
  initializes?: string;
}

export interface Declaration extends Documented {
  kind: Kind;
  /** A constructor's name includes its class. */
  name: string;
  /** The signature as written. A property with a getter and a setter has one line for each. */
  signature: string;
  modifiers: string[];
  typeParameters: string;
  /** The return type or value type, the target of a typedef or an extension, or the supertypes of a type. */
  type: string;
  parameters: Parameter[];
  /** Whether a property has a getter (`canRead`) and a setter (`canWrite`). */
  canRead?: boolean;
  canWrite?: boolean;
  members: Declaration[];
  /** The names of the supertypes, with any import prefix, in the order in which members are looked up. */
  supertypes: string[];
  /** The supertypes that this package declares. */
  parents: Declaration[];
}

/** An import or an export. */
export interface Directive {
  uri: string;
  prefix: string;
  /** The names after `show`. Null if the directive has no `show`. */
  shown: string[] | null;
  hidden: string[];
  /** The alternatives of a conditional import or export, such as `if (dart.library.io) 'io.dart'`. */
  conditions?: { variable: string; value: string; uri: string }[];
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

/** Whether the member is accessed through its type's name, and so is never inherited. */
export const isStatic = ({ kind, modifiers }: Declaration): boolean =>
  kind === 'constructor' || kind === 'value' || modifiers.includes('static');

export const allowsName = ({ shown, hidden }: Pick<Directive, 'shown' | 'hidden'>, name: string): boolean =>
  (shown?.includes(name) ?? true) && !hidden.includes(name);
