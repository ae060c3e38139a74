import { GraphQLString } from 'graphql';
import { Arg, Directive, getMetadataStorage, Query, Resolver } from 'type-graphql';
import { Auth } from '../../../src/core/schema/decorators';
import { createSchema } from '../../../src/gateway/graphql/schema';

/** Builds a schema from one decorated method alone. The server's own metadata is put back, since other files need it. */
function schemaWithField(name, decorators) {
  const storage = getMetadataStorage();
  const saved = { ...storage };
  storage.clear();
  try {
    class Careless {}
    Careless.prototype[name] = () => 'leaked';
    for (const decorate of decorators)
      decorate(Careless.prototype, name, Object.getOwnPropertyDescriptor(Careless.prototype, name));
    Resolver()(Careless);
    return createSchema([Careless]);
  } finally {
    Object.assign(storage, saved);
  }
}

test('every type, field and argument has a description', () => {
  const types = Object.values(createSchema().getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const fields = types.flatMap((type) => Object.values(type.getFields?.() ?? {}));
  const parts = [...types, ...fields, ...fields.flatMap((field) => field.args ?? [])];
  expect(parts.length).toBeGreaterThan(300);
  expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

test.each([
  ['no directive', () => undefined, /Query.secret has no @auth/],
  ['a misspelt directive', Directive('@auht(requires: READ)'), /Unknown directive "@auht"/],
  ['a misspelt argument', Directive('@auth(require: READ)'), /Unknown argument "require"/],
  ['an unknown right', Directive('@auth(requires: REED)'), /REED/],
  ['a subject that is no argument', Auth('ADMINISTER_PACKAGE', 'input.package'), /does not say which package/],
])('the server does not start with a root field that has %s', (_, guard, message) => {
  expect(() => schemaWithField('secret', [guard, Query(() => GraphQLString)])).toThrow(message);
});

test('nor with one that names a package and asks for no right over it', () => {
  const decorators = [
    Auth('READ'),
    Query(() => GraphQLString),
    (target, name) => Arg('package', () => GraphQLString)(target, name, 0),
  ];
  expect(() => schemaWithField('secret', decorators)).toThrow(
    /Query.secret names a package in "package", but asks for no right/,
  );
});
