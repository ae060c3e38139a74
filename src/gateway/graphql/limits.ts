import {
  getNullableType,
  getVariableValues,
  isListType,
  Kind,
  OperationTypeNode,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { getComplexity, type ComplexityEstimator } from 'graphql-query-complexity';
import { invalidInput, messageOf } from '../../base/errors';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../core/db/pages';

const MAX_DEPTH = 15;
const MAX_COST = 50_000;
/** The limit is low because a subscription's fields are resolved again for every event. */
const MAX_SUBSCRIPTION_COST = 100;
/** The assumed length of a list that has no pagination, such as a package's uploaders. */
const ASSUMED_LIST_SIZE = 10;
const INTROSPECTION_COST: Record<string, number> = { __schema: 10_000, __type: 500 };

const estimateCost: ComplexityEstimator = ({ field, type, args, node, childComplexity }) => {
  // Reject aliases inside introspection. Its lists are not counted, and aliases would let a query repeat them.
  if (node.alias && type.name.startsWith('__')) return MAX_COST + 1;
  const declared: unknown = field.extensions.complexity;
  const own = INTROSPECTION_COST[field.name] ?? (typeof declared === 'number' ? declared : 1);
  if (field.args.some(({ name }) => name === 'first')) {
    const size = typeof args.first === 'number' ? args.first : DEFAULT_PAGE_SIZE;
    return own + Math.min(Math.max(size, 1), MAX_PAGE_SIZE) * childComplexity;
  }
  const isOpenList = isListType(getNullableType(field.type)) && !/^__|Connection$/.test(type.name);
  return own + (isOpenList ? ASSUMED_LIST_SIZE : 1) * childComplexity;
};

/** Returns the depth of an operation with all fragments expanded. */
function depthOf(operation: OperationDefinitionNode, document: DocumentNode): number {
  const fragments = new Map<string, SelectionSetNode>();
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node.selectionSet);
  const known = new Map<SelectionSetNode, number>();

  function measureSelection(node: SelectionNode): number {
    if (node.kind === Kind.FRAGMENT_SPREAD) return measure(fragments.get(node.name.value));
    if (node.kind === Kind.INLINE_FRAGMENT) return measure(node.selectionSet);
    // Introspection queries are always deep, and a standard validation rule limits them.
    return node.name.value.startsWith('__') ? 1 : 1 + measure(node.selectionSet);
  }

  function measure(set: SelectionSetNode | undefined): number {
    if (!set) return 0;
    const depth = known.get(set) ?? Math.max(...set.selections.map(measureSelection));
    known.set(set, depth);
    return depth;
  }

  return measure(operation.selectionSet);
}

/**
 * The variables with which each operation last passed the check. Apollo caches parsed documents, so a repeated query
 * can skip the check.
 */
const passedWith = new WeakMap<OperationDefinitionNode, string>();

/** Refuses a valid operation that is too deep or too costly, before any of it runs. */
export function checkLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables?: Record<string, unknown>,
): void {
  // Validate the variables first. `getComplexity` also does so, but builds a message for every error, without limit.
  const [mistake] =
    getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}, { maxErrors: 1 }).errors ?? [];
  if (mistake) throw invalidInput(mistake.message);

  // The cost depends only on page sizes and on the conditions of @skip and @include, never on text.
  const sizes = (operation.variableDefinitions ?? []).map(({ variable }) => variables?.[variable.name.value]);
  const key = sizes
    .map((value) => (typeof value === 'number' || typeof value === 'boolean' ? value : value === null ? 'null' : ''))
    .join();
  if (passedWith.get(operation) === key) return;

  const depth = depthOf(operation, document);
  if (depth > MAX_DEPTH)
    throw invalidInput(`The operation has a depth of ${depth}; the limit is ${MAX_DEPTH}. Split it up.`);
  let cost: number;
  try {
    cost = getComplexity({
      schema,
      query: document,
      operationName: operation.name?.value,
      variables,
      estimators: [estimateCost],
    });
  } catch (error) {
    // `getComplexity` throws when fragments expand to more fields than it is willing to count.
    throw invalidInput(
      messageOf(error).replace(
        /^Query exceeds.*/,
        'The operation has too many fields for the cost limit. Split it up.',
      ),
    );
  }
  const limit = operation.operation === OperationTypeNode.SUBSCRIPTION ? MAX_SUBSCRIPTION_COST : MAX_COST;
  if (cost > limit) {
    throw invalidInput(
      `The operation has a cost of ${cost}; the limit is ${limit}. Ask for smaller pages with "first", or for fewer fields.`,
    );
  }
  passedWith.set(operation, key);
}
