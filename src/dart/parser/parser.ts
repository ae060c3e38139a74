import { join } from 'node:path';
import { Language, Parser, type Node } from 'web-tree-sitter';
import { readDeclarations } from './declarations';
import type { DartFile, Export } from './model';
import { childOfType, childrenOf, readUnits, type Unit } from './units';

/**
 * Newer syntax that the grammar does not know. Each match is blanked for the parser alone; text is
 * read from the real source, so a match inside a string or a comment does no harm.
 */
const UNKNOWN_SYNTAX = [
  /(?<=(?:^|[{;])[ \t]*)abstract(?= +(?!(?:\w+ +){0,2}class\b))/gm, // abstract fields
  /(?<=(?:^|[{;])[ \t]*)external(?= [^(){};]*(?<!\b[gs]et +[\w$]+);)/gm, // external fields
  /(?<=(?:[{[,:]|\belse|\bif \(.{1,200}\))\s{0,40})\?(?=[\w$(])/g, // null-aware elements
  /(?<=(?:[=(,:[{|]|=>| \?|\?\?|\breturn|\bcase|\bconst)\s{0,40})\.(?=[a-zA-Z_$])/g, // dot shorthands
  /(?<=(?:^|;)[ \t]*)(?!default)\w+:(?=\s+(?:for|while|do|switch|\{\s))/gm, // labels
  /(?<=[(,]\s{0,40})[gs](?=et\))|(?<==> )[gs](?=et\b)/g, // `get` and `set` as names
];

export type DartParser = (source: string) => DartFile;

export async function createDartParser(): Promise<DartParser> {
  await Parser.init();
  // The build copies this one grammar here, out of a package that has dozens.
  const parser = new Parser().setLanguage(await Language.load(join(__dirname, 'tree-sitter-dart.wasm')));

  return (text) => {
    const source = text
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
      .replace(/^library\s*;/m, 'library _;');
    let tree = parser.parse(source);
    if (tree?.rootNode.hasError) {
      tree.delete();
      tree = parser.parse(
        UNKNOWN_SYNTAX.reduce(
          (masked, pattern) => masked.replace(pattern, (match) => ' '.repeat(match.length)),
          source,
        ),
      );
    }
    if (!tree) throw new Error('The Dart parser gave no result.');
    try {
      return readFile(tree.rootNode, source);
    } finally {
      tree.delete();
    }
  };
}

function readFile(root: Node, source: string): DartFile {
  const units = readUnits(root, source);
  const unitsOf = (type: string): Unit[] => units.filter(({ nodes }) => nodes[0]?.type === type);
  const { doc = '', deprecation = null, isHidden = false } = unitsOf('library_name')[0] ?? {};
  return {
    doc,
    deprecation,
    isHidden,
    isPart: unitsOf('part_of_directive').length > 0,
    exports: unitsOf('import_or_export').flatMap(({ nodes }) => readExport(nodes[0])),
    parts: unitsOf('part_directive').map(({ nodes }) => uriIn(nodes[0])),
    declarations: readDeclarations(units, source, null),
    errorLine: firstErrorLine(root),
  };
}

const uriIn = (node: Node | undefined): string =>
  node?.descendantsOfType('uri')[0]?.text.replace(/^r?['"]+|['"]+$/g, '') ?? '';

/** Of a conditional export, the default is documented. */
function readExport(directive: Node | undefined): Export[] {
  const node = directive && childOfType(directive, 'library_export');
  if (!node) return [];
  const filters = childrenOf(node)
    .filter(({ type }) => type === 'combinator')
    .map((filter) => ({
      isShow: filter.firstChild?.type === 'show',
      names: childrenOf(filter)
        .map(({ text }) => text)
        .slice(1),
    }));
  return [{ uri: uriIn(node), filters }];
}

/** An error within a function's body takes nothing from the API, as long as the body ends where it should. */
function firstErrorLine(node: Node): number | null {
  if (!node.hasError || (node.type === 'function_body' && /[;}]$/.test(node.text) && isBalanced(node.text)))
    return null;
  const line = node.startPosition.row + 1;
  if (node.isError || node.isMissing) return line;
  for (const child of childrenOf(node)) {
    const found = firstErrorLine(child);
    if (found !== null) return found;
  }
  return null;
}

const isBalanced = (code: string): boolean => code.split('{').length === code.split('}').length;
