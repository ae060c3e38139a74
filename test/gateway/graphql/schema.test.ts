import { Arg, Directive, getMetadataStorage, Query, Resolver } from 'type-graphql';
import { Auth } from '../../../src/core/schema/decorators';
import { createSchema } from '../../../src/gateway/graphql/schema';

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
  getMetadataStorage().clear();
  @Resolver()
  class Careless {
    @guard
    @Query(() => String)
    secret() {
      return 'leaked';
    }
  }
  expect(() => createSchema([Careless])).toThrow(message);
});

test('nor with one that names a package and asks for no right over it', () => {
  getMetadataStorage().clear();
  @Resolver()
  class Careless {
    @Auth('READ')
    @Query(() => String)
    secret(@Arg('package', () => String) name: string) {
      return name;
    }
  }
  expect(() => createSchema([Careless])).toThrow(/Query.secret names a package in "package", but asks for no right/);
});
