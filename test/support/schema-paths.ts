import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
} from 'graphql';

function literalOf({ name, type }, owner, samples) {
  const named = getNamedType(type);
  if (isListType(getNullableType(type))) return `[${literalOf({ name, type: named }, owner, samples)}]`;
  if (isEnumType(named)) return samples[named.name] ?? named.getValues()[0].name;
  if (isInputObjectType(named)) return `{ ${requiredOf(Object.values(named.getFields()), owner, samples)} }`;
  const value = samples[`${owner}.${name}`] ?? samples[name] ?? samples[named.name];
  if (value === undefined) throw new Error(`The test has no sample for ${owner}.${name}.`);
  return JSON.stringify(value);
}

const requiredOf = (args, owner, samples) =>
  args.filter(isRequiredArgument).map((arg) => `${arg.name}: ${literalOf(arg, owner, samples)}`);

/**
 * A field with its required arguments, and those of `extra` that it has. `samples` has a value for
 * each required one: under `field.name`, under its name, or under that of its type.
 */
export function callOf(field, samples, extra = {}) {
  const optional = field.args.filter((arg) => !isRequiredArgument(arg) && extra[arg.name] !== undefined);
  const args = [
    ...requiredOf(field.args, field.name, samples),
    ...optional.map(({ name }) => `${name}: ${JSON.stringify(extra[name])}`),
  ];
  return field.name + (args.length > 0 ? `(${args.join(', ')})` : '');
}

export const isLeaf = (field) => isLeafType(getNamedType(field.type));

export const leafFields = (type, samples, isWanted = () => true) =>
  Object.values(type.getFields())
    .filter((field) => isLeaf(field) && isWanted(field))
    .map((field) => callOf(field, samples));

/** The shortest way from these root fields to every field, through each field that leads to its type. */
export function pathsOf(roots) {
  const ways = roots.map((root) => [root]);
  const entered = new Set();
  for (const way of ways) {
    const type = getNamedType(way.at(-1).type);
    if (isLeafType(type) || entered.has(way.at(-1))) continue;
    entered.add(way.at(-1));
    ways.push(...Object.values(type.getFields()).map((field) => [...way, field]));
  }
  return ways.map((way) => ({
    field: way.at(-1),
    way,
    /** The operation, with `selection` below its last field. */
    query: (selection, samples, extra) =>
      way.reduceRight((inner, field) => `{ ${callOf(field, samples, extra)} ${inner} }`, selection),
  }));
}
