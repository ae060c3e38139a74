import { getDirective, MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  defaultFieldResolver,
  DirectiveLocation,
  getNamedType,
  getNullableType,
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLNonNull,
  GraphQLString,
  isInputObjectType,
  type GraphQLFieldConfig,
  type GraphQLFieldResolver,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';
import { enforce } from '../../core/auth/policy';
import { RULES, type Action, type Standing } from '../../core/auth/rules';
import type { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { loadPackageOf, loadReadingStanding, loadStanding, loadStandingByName } from '../../features/packages/loaders';
import { loadPublisherStanding } from '../../features/publishers/loaders';
import { checkOrigin } from '../http/origin';

export const authDirective = new GraphQLDirective({
  name: 'auth',
  description:
    'Who may use a field. Every root field has this directive. If a field has it twice, the caller needs both rights.',
  locations: [DirectiveLocation.FIELD_DEFINITION],
  isRepeatable: true,
  args: {
    requires: {
      description: 'The right that the caller needs.',
      type: new GraphQLNonNull(
        new GraphQLEnumType({
          name: 'Right',
          description: 'A permission that `@auth` can require. Each value says who has that permission.',
          values: Object.fromEntries(
            Object.entries(RULES).map(([action, { description }]) => [action, { description }]),
          ),
        }),
      ),
    },
    of: {
      description:
        "The path of the argument that names the package or publisher. If it is omitted, the right applies to the field's parent object.",
      type: GraphQLString,
    },
  },
});

interface Requirement {
  requires: Action;
  of?: string;
}

type Field = GraphQLFieldConfig<unknown, Context>;
type Resolver = GraphQLFieldResolver<unknown, Context, unknown>;

/** Adds a permission check to every field that has `@auth`. Throws if a field would be left unprotected. */
export function enforceAuthDirectives(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field: Field, fieldName, typeName): Field => {
      const requirements = (getDirective(schema, field, 'auth') ?? []) as Requirement[];
      const problem = declarationProblem(typeName, field, requirements);
      if (problem) throw new Error(`${typeName}.${fieldName} ${problem}.`);
      if (requirements.length === 0) return field;
      // This guards only the start of a subscription. The subscription itself checks again for each event.
      if (field.subscribe) return { ...field, subscribe: guard(requirements, field.subscribe) };
      const resolve = guard(requirements, field.resolve ?? defaultFieldResolver);
      return { ...field, resolve: typeName === 'Mutation' ? asWrite(resolve) : resolve };
    },
  });
}

function declarationProblem(typeName: string, field: Field, requirements: Requirement[]): string | null {
  if (requirements.length === 0 && ['Query', 'Mutation', 'Subscription'].includes(typeName))
    return 'has no @auth directive';
  for (const { requires, of } of requirements) {
    const { subject } = RULES[requires];
    const parentIsSubject = subject === 'package' && ['Package', 'Version', 'Advisory'].includes(typeName);
    if (subject && (of ? !hasArgument(field, of) : !parentIsSubject))
      return `does not say which ${subject} ${requires} is about`;
  }
  const unguarded = ['package', 'input.package', ...(getNamedType(field.type).name === 'Package' ? ['name'] : [])].find(
    (path) =>
      hasArgument(field, path) &&
      !requirements.some(({ requires, of }) => of === path && RULES[requires].subject === 'package'),
  );
  return unguarded ? `names a package in "${unguarded}", but asks for no right over it` : null;
}

function hasArgument(field: Field, path: string): boolean {
  const [name = '', ...members] = path.split('.');
  let type: GraphQLInputType | undefined = field.args?.[name]?.type;
  for (const member of members) {
    const input: unknown = type && getNullableType(type);
    type = isInputObjectType(input) ? input.getFields()[member]?.type : undefined;
  }
  return type !== undefined;
}

function guard(requirements: Requirement[], resolve: Resolver): Resolver {
  // Most permissions need no lookup. Check these synchronously, to avoid a promise for every item of a list.
  if (requirements.every(({ requires }) => !RULES[requires].subject)) {
    return (parent, args, context, info) => {
      for (const { requires } of requirements) enforce(context.principal, requires);
      return resolve(parent, args, context, info);
    };
  }
  return async (parent, args, context, info) => {
    for (const requirement of requirements) {
      enforce(context.principal, requirement.requires, await standingFor(requirement, parent, args, context));
    }
    return resolve(parent, args, context, info);
  };
}

async function standingFor(
  { requires, of }: Requirement,
  parent: unknown,
  args: unknown,
  context: Context,
): Promise<Standing | null> {
  const { subject } = RULES[requires];
  if (!subject) return null;
  if (!of) return loadStanding(context, await loadPackageOf(context, parent as PackageRow | VersionRow));
  const name = of.split('.').reduce<unknown>((value, member) => Reflect.get(Object(value), member), args);
  if (typeof name !== 'string') return null;
  if (requires === 'READ_PACKAGE') return loadReadingStanding(context, name);
  return subject === 'package' ? loadStandingByName(context, name) : loadPublisherStanding(context, name);
}

function asWrite(resolve: Resolver): Resolver {
  return async (parent, args, context, info) => {
    checkOrigin(context);
    try {
      return await resolve(parent, args, context, info);
    } finally {
      // The response and the next mutation's permission check must see what this mutation changed.
      context.loaders.clear();
    }
  };
}
