import type { Node } from 'web-tree-sitter';
import type { Declaration, Kind } from './model';
import { tidySignature, withFieldTypes } from './signature';
import { childOfType, childrenOf, isAnnotation, readUnits, type Unit } from './units';

const TYPE_NODES: Record<string, Kind> = {
  class_definition: 'class',
  mixin_declaration: 'mixin',
  enum_declaration: 'enum',
  extension_declaration: 'extension',
  extension_type_declaration: 'extension type',
};

const MAX_SHOWN_VALUE = 100;

type Part = Pick<Declaration, 'kind' | 'name' | 'signature'> & Partial<Declaration>;

/** `owner` is the name of the type whose members these are, or null at the top of a file. */
export function readDeclarations(units: Unit[], source: string, owner: string | null): Declaration[] {
  const declarations = units.flatMap(({ nodes, ...documented }) => {
    const pieces = nodes.flatMap((node) =>
      /^(declaration|method_signature)$/.test(node.type) ? childrenOf(node) : [node],
    );
    const isStatic = pieces.some(({ type }) => type === 'static');
    const blank = { isStatic, members: [], inherits: [], implements: [] };
    return readParts(pieces, source, owner).map((part): Declaration => ({ ...documented, ...blank, ...part }));
  });
  return mergeAccessors(declarations.filter(({ name }) => name !== ''));
}

function readParts(pieces: Node[], source: string, owner: string | null): Part[] {
  const [first] = pieces;
  if (!first) return [];
  const typeKind = TYPE_NODES[first.type];
  if (typeKind) return [readType(first, typeKind, source)];
  if (first.type === 'type_alias') return [readTypedef(first, source)];
  if (first.type === 'enum_constant') {
    const name = childOfType(first, 'identifier')?.text ?? '';
    return [{ kind: 'value', name, signature: name }];
  }
  const callable = pieces.find(({ type }) => type.endsWith('_signature'));
  if (callable) return [readCallable(callable, first.startIndex, source, owner)];
  const list = pieces.find(({ type }) =>
    /^(static_final_declaration|initialized_identifier|identifier)_list$/.test(type),
  );
  return list ? readVariables(list, source.slice(first.startIndex, list.startIndex), source) : [];
}

const startOf = (node: Node): number =>
  childrenOf(node).find((child) => !isAnnotation(child) && !child.type.endsWith('comment'))?.startIndex ??
  node.startIndex;

const namesIn = (nodes: (Node | undefined)[]): string[] =>
  nodes
    .flatMap((node) => (node ? childrenOf(node) : []))
    .flatMap(({ type, text }) => (type === 'type_identifier' ? [text] : []));

function readType(node: Node, kind: Kind, source: string): Part {
  const alias = childOfType(node, 'mixin_application_class');
  const name = childOfType(alias ?? node, 'identifier')?.text ?? '';
  const body = childOfType(node, 'class_body', 'enum_body', 'extension_body');
  const parent = alias ? childOfType(alias, 'mixin_application') : childOfType(node, 'superclass');
  const representation = childOfType(node, 'representation_declaration');

  let header = source.slice(startOf(node), body?.startIndex ?? node.endIndex);
  const members = body ? readDeclarations(readUnits(body, source), source, name) : [];
  if (representation) {
    header = header.replace(representation.text, '');
    members.unshift(...representationMembers(name, representation));
  }
  for (const member of members) {
    if (member.kind === 'constructor') member.signature = withFieldTypes(member.signature, members);
  }
  const inherits = namesIn([childOfType(parent ?? node, 'mixins'), parent]);
  return {
    kind,
    name,
    signature: tidySignature(header),
    members,
    inherits,
    implements: namesIn([childOfType(node, 'interfaces')]),
  };
}

/** `extension type Id.of(int value)` declares a constructor and a property. */
function representationMembers(owner: string, node: Node): Declaration[] {
  const [, suffix = '', field = ''] = /^([^(]*)\((.*?),?\s*\)$/s.exec(node.text) ?? [];
  const blank = {
    doc: '',
    deprecation: null,
    isHidden: false,
    isStatic: false,
    members: [],
    inherits: [],
    implements: [],
  };
  const name = owner + suffix.trim();
  return [
    { ...blank, kind: 'constructor', name, signature: `${name}(${field.replace(/\b_(?=\w+$)/, '')})` },
    { ...blank, kind: 'property', name: node.childForFieldName('name')?.text ?? '', signature: `final ${field}` },
  ];
}

function readTypedef(node: Node, source: string): Part {
  const children = childrenOf(node);
  // The old form, `typedef int Parse(String s)`, has a return type before the name.
  const end = children.findIndex(({ type }) => type === '=' || type === 'formal_parameter_list');
  const name = children.slice(0, end).findLast(({ type }) => type === 'type_identifier')?.text ?? '';
  return { kind: 'typedef', name, signature: tidySignature(source.slice(startOf(node), node.endIndex)) };
}

function readCallable(node: Node, start: number, source: string, owner: string | null): Part {
  // A factory's redirection, which follows its parameters, is no part of the API.
  const parameters = childOfType(node, 'formal_parameter_list');
  const signature = tidySignature(source.slice(start, (parameters ?? node).endIndex));
  if (node.type === 'operator_signature') {
    const symbol = /operator\s*([^\s(]+)/.exec(node.text)?.[1];
    return { kind: 'operator', name: `operator ${symbol}`, signature };
  }
  const identifiers = childrenOf(node).filter(
    ({ type, endIndex }) => /^(identifier|qualified)$/.test(type) && endIndex <= (parameters?.startIndex ?? Infinity),
  );
  const name = identifiers.map(({ text }) => text).join('.');
  if (/^[gs]etter_signature$/.test(node.type)) return { kind: 'property', name, signature };
  if (name.split('.')[0] === owner) return { kind: 'constructor', name, signature };
  return { kind: owner === null ? 'function' : 'method', name, signature };
}

function readVariables(list: Node, prefix: string, source: string): Part[] {
  const isConstant = /\bconst\b/.test(prefix);
  return childrenOf(list)
    .filter(({ isNamed, type }) => isNamed && !type.endsWith('comment'))
    .map((variable) => {
      const name = (variable.firstNamedChild ?? variable).text;
      const whole = source.slice(variable.startIndex, variable.endIndex).replace(/\s*\n\s*/g, ' ');
      const showsValue = isConstant && whole.length <= MAX_SHOWN_VALUE && !/\b_|\/\//.test(whole);
      return {
        kind: isConstant ? 'constant' : 'property',
        name,
        signature: tidySignature(prefix) + ` ${showsValue ? whole : name}`,
      };
    });
}

/** A getter and its setter are one property. */
function mergeAccessors(declarations: Declaration[]): Declaration[] {
  const properties = new Map<string, Declaration>();
  return declarations.filter((declaration) => {
    if (declaration.kind !== 'property') return true;
    const twin = properties.get(declaration.name);
    if (!twin) return properties.set(declaration.name, declaration);
    if (declaration.isHidden) return false;
    twin.signature += `\n${declaration.signature}`;
    twin.doc ||= declaration.doc;
    return false;
  });
}
