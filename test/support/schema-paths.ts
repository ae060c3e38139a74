import { getNamedType, isLeafType, isRequiredArgument } from 'graphql';

/**
 * A field with its required arguments, and any `extra` ones. `samples` has a value for each required
 * one, under its name or under `field.name`.
 */
export function callOf(field, samples, extra = {}) {
  const required = field.args.filter(isRequiredArgument).map(({ name }) => {
    const value = samples[`${field.name}.${name}`] ?? samples[name];
    if (value === undefined) throw new Error(`The test has no sample for the argument ${field.name}.${name}.`);
    return [name, value];
  });
  const args = Object.entries({ ...Object.fromEntries(required), ...extra })
    .filter(([name]) => field.args.some((arg) => arg.name === name))
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return field.name + (args.length > 0 ? `(${args.join(', ')})` : '');
}

export const isLeaf = (field) => isLeafType(getNamedType(field.type));

export const leafFields = (type, samples, isWanted = () => true) =>
  Object.values(type.getFields())
    .filter((field) => isLeaf(field) && isWanted(field))
    .map((field) => callOf(field, samples));

/** The shortest way from each root field to every field that can be reached from it. */
export function pathsOf(schema, samples, extra = { first: 5 }) {
  return Object.values(schema.getQueryType().getFields()).flatMap((root) => {
    const ways = [[root]];
    const seen = new Set();
    for (const way of ways) {
      const type = getNamedType(way.at(-1).type);
      // A type is entered once by each field that leads to it, since each has a resolver of its own.
      if (isLeafType(type) || seen.has(way.at(-1))) continue;
      seen.add(way.at(-1));
      ways.push(...Object.values(type.getFields()).map((field) => [...way, field]));
    }
    return ways.map((way) => ({
      field: way.at(-1),
      way,
      /** The operation, with `selection` below its last field. */
      query: (selection = '') =>
        way.reduceRight((inner, field) => `{ ${callOf(field, samples, extra)} ${inner} }`, selection),
    }));
  });
}
