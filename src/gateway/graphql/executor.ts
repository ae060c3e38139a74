import type { ApolloServerOptionsWithGateway } from '@apollo/server';
import {
  execute,
  GraphQLError,
  Kind,
  OperationTypeNode,
  visit,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { compileQuery, isCompiledQuery, type CompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import { KIB } from '../../base/units';
import { measureOperation } from './limits';

/** Compiling takes time and memory for each field, with every fragment spread out. */
const MAX_FIELDS = 150;
const MAX_KEPT_FIELDS = 3000;
const MAX_DOCUMENT = 8 * KIB;

/**
 * What is compiled becomes JavaScript, so no text of the caller's may be in it, and no name such as `__proto__`.
 * With `@skip` or `@include`, the fields would depend on the variables.
 */
function isPlain(document: DocumentNode): boolean {
  let isSo = true;
  visit(document, {
    enter(node) {
      if (node.kind === Kind.STRING || node.kind === Kind.DIRECTIVE) isSo = false;
      if (node.kind === Kind.NAME && /^__(?!typename$)/.test(node.value)) isSo = false;
    },
  });
  return isSo;
}

/** Those of graphql-jit have no `extensions`, which Apollo relies on. */
function withUsualErrors({ data, errors }: ExecutionResult): ExecutionResult {
  const usual = errors?.map(({ message, path, originalError, locations }) =>
    Object.assign(new GraphQLError(message, { path, originalError }), { locations }),
  );
  return usual ? { errors: usual, data } : { data };
}

/** Apollo's way to take another executor. Frontends repeat a few small queries with variables, and this compiles those. */
export function compilingGateway(schema: GraphQLSchema): ApolloServerOptionsWithGateway<object>['gateway'] {
  const compiled = new LRUCache<OperationDefinitionNode, CompiledQuery>({ maxSize: MAX_KEPT_FIELDS });

  // Apollo keeps parsed documents, and the verdict on one cannot change.
  const declined = new WeakSet<OperationDefinitionNode>();

  function compiledFormOf(document: DocumentNode, operation: OperationDefinitionNode): CompiledQuery | undefined {
    if (declined.has(operation)) return undefined;
    const query = compiled.get(operation) ?? compile(document, operation);
    if (!query) declined.add(operation);
    return query;
  }

  function compile(document: DocumentNode, operation: OperationDefinitionNode): CompiledQuery | undefined {
    const length = document.loc?.end ?? Infinity;
    if (operation.operation !== OperationTypeNode.QUERY || length > MAX_DOCUMENT) return undefined;
    const { fields } = measureOperation(operation, document);
    if (fields > MAX_FIELDS || !isPlain(document)) return undefined;
    const query = compileQuery(schema, document, operation.name?.value);
    if (!isCompiledQuery(query)) return undefined;
    // It holds on to its document, too.
    compiled.set(operation, query, { size: fields + Math.ceil(length / 50) });
    return query;
  }

  return {
    onSchemaLoadOrUpdate(announce) {
      announce({ apiSchema: schema, coreSupergraphSdl: '' });
      return () => undefined;
    },
    load: () =>
      Promise.resolve({
        async executor({ document, operation, request: { operationName, variables }, context }) {
          // Whatever its type says, there is no operation if the request names an unknown one.
          const query = operation && compiledFormOf(document, operation);
          return query
            ? withUsualErrors(await query.query(undefined, context, variables))
            : execute({ schema, document, operationName, contextValue: context, variableValues: variables });
        },
      }),
    stop: () => Promise.resolve(),
  };
}
