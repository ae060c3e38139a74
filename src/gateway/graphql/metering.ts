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
import { KIB } from '../../base/units';
import { Budget } from '../../core/schema/budget';
import type { Context } from '../../core/schema/context';
import { JsonText } from '../../core/schema/scalars';

type Field = GraphQLField<unknown, Context | undefined, object>;

/** Quotes, a colon and a comma, and room for a number or a time. */
const BYTES_BESIDE_A_KEY = 12;

const LONG_TEXT = 16 * KIB;

/** Introspection's types are shared by every schema of the process. */
const metered = new WeakSet<Field>();

/** Charges what every field gives to the request's budget, so that a new field is bounded without a word. */
export function meterFields(schema: GraphQLSchema): GraphQLSchema {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  const fields = [SchemaMetaFieldDef, TypeMetaFieldDef, ...types.flatMap((type) => Object.values(type.getFields()))];
  for (const field of fields as Field[]) {
    if (!metered.has(field)) meter(field);
    metered.add(field);
  }
  return schema;
}

function meter(field: Field): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  const type = getNamedType(field.type);
  const hasArguments = field.args.length > 0;

  function charge(budget: Budget, value: unknown, info: GraphQLResolveInfo): unknown {
    if (info.parentType.name === 'Mutation') budget.noteMutation(String(info.path.key));
    if (budget.isOver) return budget.never();
    if (value === null || value === undefined) return value;
    if (!isObjectType(type)) return chargeLeaf(budget, value);
    const { fields, bytes } = shapeOf(type, info);
    if (!Array.isArray(value)) return budget.admit(value, fields, bytes);
    return admitEach(budget, value, fields, bytes);
  }

  field.resolve = (parent, args, context, info) => {
    const budget = context?.budget;
    if (!budget) return resolve(parent, args, context, info);
    if (hasArguments && !budget.isOver) budget.countArguments(sizeOfValue(args));
    if (budget.isOver) return budget.never();
    try {
      const value: unknown = resolve(parent, args, context, info);
      if (!isPromise(value)) return charge(budget, value, info);
      return value.then(
        (resolved) => charge(budget, resolved, info),
        (error) => fail(budget, error, info),
      );
    } catch (error) {
      return fail(budget, error, info);
    }
  };
}

function chargeLeaf(budget: Budget, value: unknown): unknown {
  const write = (): unknown => {
    budget.write(sizeOfValue(value));
    return value;
  };
  // Even measuring a long text takes time.
  const isLong = typeof value === 'string' && value.length > LONG_TEXT;
  return isLong ? budget.inTurn(write).catch(() => budget.never()) : write();
}

const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof (value as Promise<unknown> | undefined)?.then === 'function';

function* admitEach(budget: Budget, items: unknown[], fields: number, bytes: number): Generator<unknown, void, void> {
  for (const item of items) {
    yield budget.admit(item, fields, bytes);
    if (budget.isOver) return yield budget.never();
  }
}

function fail(budget: Budget, error: unknown, info: GraphQLResolveInfo): Promise<never> {
  budget.countError();
  budget.write(responsePathAsArray(info.path).join().length + messageOf(error).length);
  if (budget.isOver) return budget.never();
  throw error;
}

function sizeOfValue(value: unknown): number {
  if (value instanceof JsonText) return Buffer.byteLength(value.text);
  const isSmall = typeof value === 'string' ? value.length < 64 : typeof value !== 'object' || value instanceof Date;
  if (isSmall) return typeof value === 'string' ? value.length : 0;
  return Buffer.byteLength(JSON.stringify(value));
}

const shapes = new WeakMap<readonly FieldNode[], { fields: number; bytes: number }>();

/** Keys are counted with their object, since `__typename` has no resolver that could count its own. */
function shapeOf(type: GraphQLObjectType, info: GraphQLResolveInfo): { fields: number; bytes: number } {
  let shape = shapes.get(info.fieldNodes);
  if (!shape) {
    const keys = [...collectSubfields(info.schema, info.fragments, info.variableValues, type, info.fieldNodes).keys()];
    shape = { fields: keys.length, bytes: keys.reduce((sum, key) => sum + key.length + BYTES_BESIDE_A_KEY, 0) };
    shapes.set(info.fieldNodes, shape);
  }
  return shape;
}
