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
/** Every error's line is found by counting from the top. */
const MAX_LINES = 5000;
/** Deeper than any operation that may run, introspection included. It ends a cycle through fields. */
const MAX_DEPTH = 120;
const MAX_VALIDATION_STEPS = 100_000;

/** Before it is parsed, since comments and long names are no tokens. */
export function checkDocumentSize(text: string): void {
  if (text.length > MAX_LENGTH)
    throw invalidInput(
      `The document is longer than the limit of ${MAX_LENGTH} characters. Put long values in variables.`,
    );
  if (text.length > MAX_LINES && text.split(/\r\n?|\n/, MAX_LINES + 1).length > MAX_LINES)
    throw invalidInput(`The document is longer than the limit of ${MAX_LINES} lines.`);
}

/** Keeps the other rules from a document that they would take long over: removing the node ends the visit. */
export function validationCostRule(context: ValidationContext): ASTVisitor {
  return {
    Document(document) {
      if (!isCostlyToValidate(document, context)) return undefined;
      context.reportError(
        new GraphQLError(
          `The document repeats fields or fragments too often for the cost limit of validation, ${MAX_VALIDATION_STEPS} comparisons. Split it up.`,
        ),
      );
      return null;
    },
  };
}

/** Validation expands fragments, and compares each pair of them and each pair of fields that share a key. */
function isCostlyToValidate(document: DocumentNode, context: ValidationContext): boolean {
  let steps = 0;
  const entered = new Set<SelectionSetNode>();

  function weigh(sets: SelectionSetNode[], depth: number): void {
    const [fields, fragments] = [new Set<FieldNode>(), new Set<SelectionSetNode>()];
    function collect(set: SelectionSetNode): void {
      // A cycle is for graphql's own rule to name.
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
    // A set by itself is weighed when the visit comes to it.
    const pairs = depth === 0 || sets.length > 1 ? 1 / 2 : 0;
    steps += pairs * fragments.size ** 2;

    for (const twins of groupBy([...fields], ({ alias, name }) => (alias ?? name).value).values()) {
      for (const field of twins) steps += pairs * (twins.length - 1) * comparisonCost(field);
      const inner = twins.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (inner.length > 0 && depth < MAX_DEPTH && steps <= MAX_VALIDATION_STEPS) weigh(inner, depth + 1);
    }
  }

  visit(document, { SelectionSet: (set) => (steps > MAX_VALIDATION_STEPS ? false : weigh([set], 0)) });
  return steps > MAX_VALIDATION_STEPS;
}

/** Arguments are compared by printing them. */
const comparisonCost = ({ arguments: args = [] }: FieldNode): number =>
  args.reduce((sum, { loc }) => sum + 20 + (loc ? loc.end - loc.start : 0), 1);
