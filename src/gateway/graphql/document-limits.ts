import {
  GraphQLError,
  Kind,
  visit,
  type ASTVisitor,
  type DocumentNode,
  type FieldNode,
  type SelectionSetNode,
  type ValidationContext,
} from 'graphql';
import { groupBy } from '../../base/collections';
import { invalidInput } from '../../base/errors';
import { KIB } from '../../base/units';

export const MAX_TOKENS = 5000;
const MAX_LENGTH = 128 * KIB;
/** Lines are limited because graphql-js finds the line of each error by scanning from the top of the document. */
const MAX_LINES = 5000;
/**
 * Stops the recursion on a fragment cycle through fields. No allowed operation is this deep, even with introspection.
 */
const MAX_DEPTH = 120;
const MAX_VALIDATION_STEPS = 100_000;

/** Checks the size before parsing, because the token limit does not cover comments or the length of names. */
export function checkDocumentSize(text: string): void {
  if (text.length > MAX_LENGTH)
    throw invalidInput(
      `The document is longer than the limit of ${MAX_LENGTH} characters. Put long values in variables.`,
    );
  if (text.length > MAX_LINES && text.split(/\r\n?|\n/, MAX_LINES + 1).length > MAX_LINES)
    throw invalidInput(`The document is longer than the limit of ${MAX_LINES} lines.`);
}

/**
 * Rejects a document that would take too long to validate. Returning null removes the node, so the other rules never
 * visit it.
 */
export function validationCostRule(context: ValidationContext): ASTVisitor {
  return {
    Document(document) {
      if (!isCostlyToValidate(document, context)) return undefined;
      context.reportError(
        new GraphQLError(
          `The document repeats fields or fragments too often. It exceeds the cost limit of validation (${MAX_VALIDATION_STEPS} comparisons). Split it up.`,
        ),
      );
      return null;
    },
  };
}

/**
 * Estimates the work of validation, which expands fragments and then compares every pair of fragments, and every pair
 * of fields with the same response key.
 */
function isCostlyToValidate(document: DocumentNode, context: ValidationContext): boolean {
  let steps = 0;
  const entered = new Set<SelectionSetNode>();

  function weigh(sets: SelectionSetNode[], depth: number): void {
    const fields = new Set<FieldNode>();
    const fragments = new Set<SelectionSetNode>();
    function collect(set: SelectionSetNode): void {
      // Skip a fragment cycle. A standard validation rule reports it.
      if (entered.has(set) || steps > MAX_VALIDATION_STEPS) return;
      entered.add(set);
      for (const node of set.selections) {
        steps++;
        if (node.kind === Kind.FIELD) fields.add(node);
        else if (node.kind === Kind.INLINE_FRAGMENT) collect(node.selectionSet);
        else {
          const inner = context.getFragment(node.name.value)?.selectionSet;
          if (inner && fragments.add(inner)) collect(inner);
        }
      }
      entered.delete(set);
    }
    sets.forEach(collect);
    // Do not count pairs in a single nested selection set here. They are counted when `visit` reaches that set.
    const pairs = depth === 0 || sets.length > 1 ? 1 / 2 : 0;
    steps += pairs * fragments.size ** 2;

    for (const sameKeyFields of groupBy([...fields], ({ alias, name }) => (alias ?? name).value).values()) {
      for (const field of sameKeyFields) steps += pairs * (sameKeyFields.length - 1) * comparisonCost(field);
      const inner = sameKeyFields.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (inner.length > 0 && depth < MAX_DEPTH && steps <= MAX_VALIDATION_STEPS) weigh(inner, depth + 1);
    }
  }

  visit(document, { SelectionSet: (set) => (steps > MAX_VALIDATION_STEPS ? false : weigh([set], 0)) });
  return steps > MAX_VALIDATION_STEPS;
}

/** graphql-js compares arguments by printing them, so long arguments cost more. */
const comparisonCost = ({ arguments: args = [] }: FieldNode): number =>
  args.reduce((sum, { loc }) => sum + 20 + (loc ? loc.end - loc.start : 0), 1);
