import type { Node } from 'web-tree-sitter';
import type { Documented } from './model';

/** The grammar leaves a declaration's comments, annotations, modifiers and body as siblings. This is one such run. */
export interface Unit extends Documented {
  nodes: Node[];
}

export const childrenOf = (node: Node): Node[] => node.children.filter((child) => child !== null);

export const childOfType = (node: Node, ...types: string[]): Node | undefined =>
  childrenOf(node).find(({ type }) => types.includes(type));

export const isAnnotation = ({ type }: Node): boolean => type === 'annotation' || type === 'marker_annotation';

const ENDS_UNIT =
  /^(;|,|\{|\}|ERROR|function_body|enum_constant|class_definition|\w+_declaration|type_alias|library_name|import_or_export|\w+_directive|script_tag)$/;

export function readUnits(parent: Node, source: string): Unit[] {
  const units: Unit[] = [];
  let leading: Node[] = [];
  let nodes: Node[] = [];
  for (const child of childrenOf(parent)) {
    if (child.type === 'comment') continue;
    if (child.type === 'documentation_comment' || isAnnotation(child)) {
      leading.push(child);
      continue;
    }
    nodes.push(child);
    if (!ENDS_UNIT.test(child.type)) continue;
    // A class or an enum value holds its own annotations, and any comment that follows them.
    const inner =
      nodes.length === 1
        ? childrenOf(child).filter((each) => isAnnotation(each) || each.type === 'documentation_comment')
        : [];
    units.push({ nodes, ...describe([...leading, ...inner], source) });
    [leading, nodes] = [[], []];
  }
  return units;
}

function describe(leading: Node[], source: string): Documented {
  const textOf = (node: Node): string => source.slice(node.startIndex, node.endIndex);
  const annotations = leading.filter(isAnnotation).map(textOf);
  const doc = leading
    .filter((node) => !isAnnotation(node))
    .map((node) => withoutMarkers(textOf(node)))
    .join('\n')
    .trim();
  const deprecated = annotations.find((text) => /^@(deprecated\b|Deprecated\s*\()/.test(text));
  return {
    doc,
    deprecation: deprecated === undefined ? null : joinedStrings(deprecated),
    isHidden: /^@nodoc\b/m.test(doc) || annotations.includes('@internal'),
  };
}

const withoutMarkers = (comment: string): string =>
  comment.startsWith('///')
    ? comment.replace(/^[ \t]*\/\/\/ ?/gm, '')
    : comment.slice(3, -2).replace(/^[ \t]*(\* ?)?/gm, '');

const joinedStrings = (code: string): string =>
  [...code.matchAll(/('''|"""|['"])((?:\\.|[^\\])*?)\1/gs)]
    .map(([, , text = '']) => text.replace(/\\(['"$\\])/g, '$1'))
    .join('');
