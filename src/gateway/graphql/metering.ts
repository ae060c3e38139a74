import {
  defaultFieldResolver,
  getNamedType,
  isObjectType,
  responsePathAsArray,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  type FieldNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { collectSubfields } from 'graphql/execution/collectFields';
import { messageOf } from '../../base/errors';
import type { Budget } from '../../core/schema/budget';
import type { Context } from '../../core/schema/context';
import { JsonText } from '../../core/schema/scalars';

type Field = GraphQLField<unknown, Context | undefined, object>;

/** The estimated JSON overhead of a field: quotes, a colon, a comma, and room for a number or a time. */
const FIELD_OVERHEAD_BYTES = 12;

/** Prevents wrapping a field twice, because all schemas in the process share the introspection types. */
const metered = new WeakSet<Field>();

/** Wraps every resolver to charge its result to the request's budget, so that new fields are limited automatically. */
export function meterFields(schema: GraphQLSchema): GraphQLSchema {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  const fields = [SchemaMetaFieldDef, TypeMetaFieldDef, ...types.flatMap((type) => Object.values(type.getFields()))];
  for (const field of fields as Field[]) {
    if (!metered.has(field)) meter(field);
    metered.add(field);
  }
  return schema;
}

/** Leaving the rest of an aborted request pending is far cheaper than failing each of its fields. */
const never = (): Promise<never> => new Promise(() => undefined);

function meter(field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  const type = getNamedType(field.type);
  const objectType = isObjectType(type) ? type : null;

  function charge(budget: Budget, value: unknown, info: GraphQLResolveInfo): unknown {
    if (info.parentType.name === 'Mutation') {
      budget.lastMutation = String(info.path.key);
      // Each mutation gets its own statement limit, because it cannot reuse rows that were loaded before it ran.
      budget.spent.statements = 0;
    }
    if (budget.refusal) return never();
    if (value === null || value === undefined) return value;
    if (!objectType) {
      budget.count('answerBytes', sizeOfValue(value));
      return value;
    }
    const shape = shapeOf(objectType, info);
    return Array.isArray(value) ? value.map((item) => admit(budget, item, shape)) : admit(budget, value, shape);
  }

  field.resolve = (parent, args, context, info) => {
    const budget = context?.budget;
    if (!budget) return resolve(parent, args, context, info);
    if (field.args.length > 0 && !budget.refusal) budget.count('argumentBytes', sizeOfValue(args));
    if (budget.refusal) return never();
    try {
      const value: unknown = resolve(parent, args, context, info);
      if (!(value instanceof Promise)) return charge(budget, value, info);
      return value.then(
        (resolved) => charge(budget, resolved, info),
        (error) => fail(budget, error, info),
      );
    } catch (error) {
      return fail(budget, error, info);
    }
  };
}

/**
 * Charges one object of the response to the budget. If the request must yield first, returns a promise for the object.
 */
function admit(budget: Budget, object: unknown, { fields, bytes }: Shape): unknown {
  budget.count('fields', fields);
  budget.count('answerBytes', bytes);
  if (budget.refusal) return never();
  return budget.yieldIfDue()?.then(() => object) ?? object;
}

function fail(budget: Budget, error: unknown, info: GraphQLResolveInfo): Promise<never> {
  budget.count('errors', 1);

  budget.count('answerBytes', responsePathAsArray(info.path).join().length + messageOf(error).length);
  if (budget.refusal) return never();
  throw error;
}

function sizeOfValue(value: unknown): number {
  if (value instanceof JsonText) return Buffer.byteLength(value.text);
  const isSmall = typeof value === 'string' ? value.length < 64 : typeof value !== 'object' || value instanceof Date;
  if (isSmall) return typeof value === 'string' ? value.length : 0;
  return Buffer.byteLength(JSON.stringify(value));
}

interface Shape {
  fields: number;
  bytes: number;
}

const shapes = new WeakMap<readonly FieldNode[], Shape>();

/**
 * Measures the keys that the query selects on one object, for the limits on fields and on the answer's size. They are
 * counted per object because `__typename` has no resolver that could count it.
 */
function shapeOf(type: GraphQLObjectType, info: GraphQLResolveInfo): Shape {
  let shape = shapes.get(info.fieldNodes);
  if (!shape) {
    const keys = [...collectSubfields(info.schema, info.fragments, info.variableValues, type, info.fieldNodes).keys()];
    shape = { fields: keys.length, bytes: keys.reduce((sum, key) => sum + key.length + FIELD_OVERHEAD_BYTES, 0) };
    shapes.set(info.fieldNodes, shape);
  }
  return shape;
}
