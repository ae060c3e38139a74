// Builds, from the schema alone, the largest operations that the checks before execution let through.
import { getNamedType, getNullableType, isListType, isObjectType, parse } from 'graphql';
import { checkDocumentSize, MAX_TOKENS } from '../../src/gateway/graphql/document-limits';
import { checkLimits } from '../../src/gateway/graphql/limits';
import { callOf, isLeaf } from './schema-paths';

/** For the registry of `bench/costly-data.mjs`. */
const SAMPLES = {
  name: 'hub',
  package: 'hub',
  version: '1.0.0',
  id: 'team-1',
  'purgePackage.package': 'unknown',
  'deletePackage.package': 'unknown',
  'adminDeletePackage.package': 'unknown',
  'deleteVersion.version': '9.9.9-unknown',
  dependency: 'hub',
  String: 'unknown',
  ID: 'unknown',
  Boolean: true,
  Int: 1,
};
const MAX_STEPS = 7;

function randomSource(seed) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  return (choices) => choices[Math.floor(next() * choices.length)];
}

const isPage = (field) => field.args.some(({ name }) => name === 'first');
const fieldsOf = (type) => (isObjectType(type) ? Object.values(type.getFields()) : []);

/** For each type, the ways to it that pass the most lists, among those that do not go in circles for long. */
function widestWays(schema) {
  const lists = (way) => Math.min(3, way.filter((field) => isListType(getNullableType(field.type))).length);
  const ways = new Map([[schema.getQueryType(), [[]]]]);
  let frontier = [[]];
  for (let step = 0; step < MAX_STEPS; step++) {
    const seen = new Set();
    frontier = frontier.flatMap((way) =>
      fieldsOf(way.length > 0 ? getNamedType(way.at(-1).type) : schema.getQueryType())
        .filter((field) => !isLeaf(field))
        .map((field) => [...way, field])
        .filter((next) => {
          const key = [next[0].name, next.at(-1).name, getNamedType(next.at(-1).type).name, lists(next)].join();
          return !seen.has(key) && seen.add(key);
        }),
    );
    for (const way of frontier) {
      const type = getNamedType(way.at(-1).type);
      ways.set(type, [...(ways.get(type) ?? []), way]);
    }
  }
  for (const [type, all] of ways) {
    const wanted = Math.min(2, Math.max(...all.map(lists)));
    const wide = all.filter((way) => lists(way) >= wanted);
    // Not all roots have a hundred of their kind; this one does.
    const full = wide.filter((way) => way[0]?.name === 'packages');
    ways.set(type, full.length > 0 ? full : wide);
  }
  return ways;
}

/** The largest count up to `limit` that is admitted, or 0. */
function largest(limit, isAdmitted) {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (isAdmitted(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `count` aliases of one field. Their pages differ, so that they cannot share an answer. */
function aliases(field, count, { keyLength, pageSize, search }) {
  const inner = fieldsOf(getNamedType(field.type)).find(({ name }) => name === 'totalCount')?.name ?? '__typename';
  return Array.from({ length: count }, (_, index) => {
    const extra = { first: 1 + ((pageSize - 1 + index) % 100), search: search && `${search} ${index % 10}` };
    const call = field.name === '__typename' ? field.name : callOf(field, SAMPLES, extra);
    return `${`a${index}`.padEnd(keyLength, 'x')}: ${call} ${isLeaf(field) ? '' : `{ ${inner} }`}`;
  }).join(' ');
}

/** One operation for each field of the schema, mutations last. */
export function* costlyOperations(schema, seed) {
  function isAdmitted(query) {
    try {
      checkDocumentSize(query);
      const document = parse(query, { maxTokens: MAX_TOKENS, noLocation: true });
      checkLimits(schema, document, document.definitions[0]);
      return true;
    } catch {
      return false;
    }
  }
  const pick = randomSource(seed);
  const typename = { name: '__typename', type: schema.getType('String'), args: [] };
  const targets = [...widestWays(schema)].flatMap(([type, ways]) =>
    [...fieldsOf(type), ...(/^(Package|Version)$/.test(type.name) ? [typename] : [])]
      // Every list has the same edges and page info.
      .filter(() => !/Edge$/.test(type.name))
      .map((field) => ({ label: `${type.name}.${field.name}`, kind: 'query', way: pick(ways), field })),
  );
  for (const field of fieldsOf(schema.getMutationType()))
    targets.push({ label: `Mutation.${field.name}`, kind: 'mutation', way: [], field });

  for (const { label, kind, way, field } of targets) {
    const style = { keyLength: pick([0, 0, 0, 60, 20_000]), pageSize: pick([1, 100]), search: pick([undefined, 'w']) };
    const pages = way.filter(isPage);
    const build = (sizes, count) =>
      `${kind} ${way.reduceRight(
        (inner, step, index) =>
          `{ ${callOf(step, SAMPLES, { first: sizes[way.slice(0, index).filter(isPage).length] })} ${inner} }`,
        `{ ${aliases(field, count, style)} }`,
      )}`;
    // Outer pages first, then the aliases: each as large as what came before allows.
    const sizes = pages.map(() => 1);
    for (const index of sizes.keys()) {
      const limit = index === 0 ? 100 : pick([1, 100, 100]);
      sizes[index] = Math.max(
        1,
        largest(limit, (size) => isAdmitted(build(sizes.with(index, size), 1))),
      );
    }
    const most = style.keyLength > 1000 ? 6 : 1600;
    yield {
      label,
      query: build(
        sizes,
        Math.max(
          1,
          largest(most, (count) => isAdmitted(build(sizes, count))),
        ),
      ),
    };
  }
}

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
const onPages = (selection) => `{ packages(first: 100) { nodes { versions(first: 100) { nodes { ${selection} } } } } }`;

/** What a walk of the schema does not find: the parts of a request that are costly before or beside its fields. */
export const COSTLY_BY_HAND = [
  ['a long alias in nested pages', onPages(`${'a'.repeat(100_000)}: version`)],
  [
    'aliases of dependents',
    `{ packages(first: 100) { nodes { ${repeat(240, (i) => `a${i}: dependents(first: 1) { totalCount }`)} } } }`,
  ],
  [
    'the impact of a crowded package',
    '{ package(name: "hub") { version(version: "400.0.0") { impact { totalCount strandedCount } } } }',
  ],
  [
    'the impact of each of its versions',
    '{ package(name: "hub") { versions(first: 100) { nodes { impact(first: 100) { nodes { fallback { version } } } } } } }',
  ],
  ['every README', '{ packages(first: 100) { nodes { latest { readme } } } }'],
  ['every pubspec', '{ packages(first: 100) { nodes { latest { pubspec } } } }'],
  [
    'long lists without pages',
    `{ packages(first: 100) { nodes { latest { dependencies { ${repeat(20, (i) => `a${i}: package { name }`)} } } } } }`,
  ],
  ['one field many times', `{ viewer { ${'id '.repeat(4900)} } }`],
  ['as many times as may be validated', `{ viewer { ${'id '.repeat(400)} } }`],
  ['one call many times', `{ ${'packages(first: 1) { totalCount } '.repeat(55)} }`],
  [
    'many fragments',
    `{ viewer { ${repeat(500, (i) => `...F${i}`)} } } ${repeat(500, (i) => `fragment F${i} on User { id }`)}`,
  ],
  [
    'fragments that double in introspection',
    `{ __schema { ...F0 } } ${repeat(40, (i) => `fragment F${i} on __Schema { ...F${i + 1} ...F${i + 1} }`)} fragment F40 on __Schema { description }`,
  ],
  [
    'wide introspection',
    `{ ${repeat(95, (i) => `a${i}: __type(name: "Query") { ...T }`)} } fragment T on __Type { fields { type { ofType { fields { name description args { name description } type { name kind } } } } } }`,
  ],
  ['comments', `${'#\n'.repeat(300_000)}{ viewer { id } }`],
  [
    'a long variable in many fields',
    `query ($s: String) { ${repeat(300, (i) => `a${i}: activityLog(actor: $s, first: 1) { totalCount }`)} }`,
    { s: 'x'.repeat(1_000_000) },
  ],
  [
    'a list of mistakes',
    'query ($k: [ActivityKind!]) { activityLog(kinds: $k) { totalCount } }',
    { k: Array(50_000).fill('PACKAGE_DELETE') },
  ],
].map(([label, query, variables]) => ({ label, query, variables }));
