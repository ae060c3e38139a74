import { getNamedType, isObjectType, Kind, parse, print, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import { compileQuery } from 'graphql-jit';
import { createSchema } from '../../../src/gateway/graphql/schema';
import { analysed, filesRead } from '../../support/analysis';
import { useRegistry } from '../../support/registry';
import { leafFields, pathsOf } from '../../support/schema-paths';

jest.mock('graphql-jit', () => {
  const real = jest.requireActual('graphql-jit');
  return { ...real, compileQuery: jest.fn(real.compileQuery) };
});

const app = useRegistry({}, { withWorker: true });
const schema = createSchema();

let samples;
beforeAll(async () => {
  for (const version of ['1.0.0', '1.1.0']) await app.owner.publish('base', version, { files: { 'README.md': '# B' } });
  await app.owner.publish('app', '1.0.0', { dependencies: { base: '^1.0.0' } });
  for (const name of ['base', 'app']) await Promise.all([analysed(app.owner, name), filesRead(app.owner, name)]);
  await app.owner.must('POST', '/api/packages/base/advisories', { summary: 'A flaw', affected: 'any' });
  const id = await app.publisher({ admins: [await app.user()] });
  samples = { name: 'base', package: 'base', version: '1.1.0', path: '', id, String: 'other', ID: 'other' };
});

/** Whether it was compiled, and its answer without what differs from request to request. */
async function run(actor, query, variables?) {
  compileQuery.mockClear();
  const { status, body } = await actor.post('/graphql', { query, variables });
  const errors = body.errors?.map(({ extensions, ...error }) => ({ ...error, code: extensions.code }));
  const isCompiled = compileQuery.mock.results.some(({ value }) => value.query);
  return { isCompiled, status, data: body.data, errors };
}

/** The operation with a variable in the place of each text. */
function withVariables(query) {
  const [types, declarations, variables] = [new TypeInfo(schema), [], {}];
  const StringValue = ({ value }) => {
    const name = `v${declarations.length}`;
    declarations.push(`$${name}: ${types.getInputType()}`);
    variables[name] = value;
    return { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value: name } };
  };
  const body = print(visit(parse(query), visitWithTypeInfo(types, { StringValue })));
  return [`query ${declarations.length > 0 ? `(${declarations})` : ''} ${body}`, variables];
}

test('every type of the schema is answered, and refused, alike by both executors', async () => {
  const viewer = await app.user('viewer');
  const paths = pathsOf(Object.values(schema.getQueryType().getFields()));
  const lastFields = new Map(paths.toReversed().map((path) => [path.field, path]));
  const outcomes = new Set();
  for (const { field, query } of lastFields.values()) {
    const type = getNamedType(field.type);
    if (!isObjectType(type)) continue;
    // A token's last use moves with each request.
    const leaves = leafFields(
      type,
      samples,
      ({ name, extensions }) => !(extensions.complexity > 20) && !/lastUsed/.test(name),
    );
    const [text, variables] = withVariables(query(`{ __typename ${leaves.join(' ')} }`, samples, { first: 2 }));
    for (const [index, actor] of [app.owner, viewer].entries()) {
      const compiled = await run(actor, `${text} # ${index}`, variables);
      const plain = await run(actor, text.replace('__typename', '__typename @include(if: true)'), variables);
      expect([text, compiled.isCompiled, plain.isCompiled]).toEqual([text, true, false]);
      expect({ text, ...compiled }).toEqual({ text, ...plain, isCompiled: true });
      outcomes.add(compiled.errors?.[0].code);
    }
  }
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 'FORBIDDEN', 'NOT_FOUND']));
});

test('a compiled query is kept, and checks the rights of each caller anew', async () => {
  const query = '{ users { totalCount } }';
  expect(await run(app.owner, query)).toMatchObject({ isCompiled: true, errors: undefined });
  expect(await run(await app.user(), query)).toMatchObject({ isCompiled: false, errors: [{ code: 'FORBIDDEN' }] });
});

test.each([
  ['a text', '{ package(name: "`${1}\\"") { name } }', { package: null }],
  ['a text as a default', 'query ($n: String! = "base") { package(name: $n) { name } }', { package: { name: 'base' } }],
  ['the alias __proto__', '{ __proto__: viewer { role } }', JSON.parse('{"__proto__":{"role":"OWNER"}}')],
  ['151 fields', `{ viewer { ${'role '.repeat(150)} } }`, { viewer: { role: 'OWNER' } }],
])('a query with %s is not compiled', async (_, query, data) => {
  const answer = await run(app.owner, query);
  expect([answer.isCompiled, JSON.stringify(answer.data)]).toEqual([false, JSON.stringify(data)]);
});

test.each(['constructor', 'toString', 'hasOwnProperty', 'class', 'arguments', 'result', 'err'])(
  'the name %s means nothing to a compiled query',
  async (name) => {
    const query = `query ${name}($${name}: Int) { ${name}: packages(first: $${name}) { ${name}: nodes { ${name}: name } } }`;
    const { data, errors } = await run(app.owner, query, { [name]: 1 });
    expect([errors, JSON.stringify(data)]).toEqual([undefined, `{"${name}":{"${name}":[{"${name}":"app"}]}}`]);
  },
);
