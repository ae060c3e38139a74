import {
  getNullableType,
  getVariableValues,
  isListType,
  Kind,
  OperationTypeNode,
  type DocumentNode,
  type FragmentDefinitionNode,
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
/** It is paid for each event. */
const MAX_SUBSCRIPTION_COST = 100;
/** What a list without pages, such as a package's uploaders, is taken to hold. */
const ASSUMED_LIST_SIZE = 10;
const INTROSPECTION_COST: Record<string, number> = { __schema: 10_000, __type: 500 };

const estimateCost: ComplexityEstimator = ({ field, type, args, node, childComplexity }) => {
  // Introspection's lists are not counted, so they must not be multiplied.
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

interface Extent {
  depth: number;
  fields: number;
}

/** With every fragment spread out. */
export function measureOperation(operation: OperationDefinitionNode, document: DocumentNode): Extent {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  const known = new Map<SelectionSetNode, Extent>();

  function measureSelection(node: SelectionNode): Extent {
    if (node.kind === Kind.FRAGMENT_SPREAD) return measure(fragments.get(node.name.value)?.selectionSet);
    const inner = measure(node.selectionSet);
    if (node.kind === Kind.INLINE_FRAGMENT) return inner;
    // Introspection is deep by nature; graphql's own rule bounds it.
    return { depth: node.name.value.startsWith('__') ? 1 : 1 + inner.depth, fields: 1 + inner.fields };
  }

  function measure(set: SelectionSetNode | undefined): Extent {
    if (!set) return { depth: 0, fields: 0 };
    const extent =
      known.get(set) ??
      set.selections
        .map(measureSelection)
        .reduce((a, b) => ({ depth: Math.max(a.depth, b.depth), fields: a.fields + b.fields }));
    known.set(set, extent);
    return extent;
  }
  return measure(operation.selectionSet);
}

/** Apollo keeps parsed documents, and without variables the verdict on one cannot change. */
const passed = new WeakSet<OperationDefinitionNode>();

/** Refuses a valid operation that is too deep or too costly, before any of it runs. */
export function checkLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables?: Record<string, unknown>,
): void {
  if (passed.has(operation)) return;
  const { depth } = measureOperation(operation, document);
  if (depth > MAX_DEPTH)
    throw invalidInput(`The operation has a depth of ${depth}; the limit is ${MAX_DEPTH}. Split it up.`);

  // Counting the cost reads them too, but would explain every one of any number of mistakes.
  const [mistake] =
    getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}, { maxErrors: 1 }).errors ?? [];
  if (mistake) throw invalidInput(mistake.message);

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
    // Fragments that expand to more fields than are worth counting.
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
  if (!operation.variableDefinitions?.length) passed.add(operation);
}
