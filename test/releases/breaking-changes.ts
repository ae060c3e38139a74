import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from 'graphql';

/** What a program or a database of the `released` surface would trip over in the `current` one. */
export const breakingChanges = (released, current) => [
  ...inGraphql(buildSchema(released.sdl), buildSchema(current.sdl)),
  ...inRest(released.openApi, current.openApi),
  ...inCommands(released.commands, current.commands),
  ...inSettings(released.settings, current.settings),
  ...Object.entries(released.migrations).flatMap(([file, hash]) =>
    current.migrations[file] === hash ? [] : [`The released migration ${file} was edited or removed.`],
  ),
];

const missing = (wanted = [], offered = []) => wanted.filter((each) => !offered.includes(each));

function inGraphql(before, after) {
  const newDefaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(before, after), ...newDefaults].map(({ description }) => description);
}

function* inRest(before, after) {
  const operations = ({ paths }) =>
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
    );
  const current = new Map(operations(after));
  for (const [name, old] of operations(before)) {
    const now = current.get(name);
    if (!now) yield `${name} was removed.`;
    else yield* inOperation(name, old, now);
  }
  for (const [name, { content }] of Object.entries(before.components.responses))
    yield* inContent(name, content, after.components.responses[name]?.content, 'answer');
}

function* inOperation(name, before, after) {
  const asObject = (parameters) => ({
    properties: Object.fromEntries(parameters.map((each) => [each.name, each.schema])),
    required: parameters.filter((each) => each.required).map((each) => each.name),
  });
  if (before.security?.length === 0 && after.security?.length !== 0) yield `${name} now needs a credential.`;
  if (after.requestBody?.required && !before.requestBody) yield `${name} now needs a body.`;
  yield* inShape(`${name}: parameters`, asObject(before.parameters), asObject(after.parameters), 'request');
  yield* inContent(`${name}: body`, before.requestBody?.content, after.requestBody?.content, 'request');
  for (const [status, { content }] of Object.entries(before.responses)) {
    if (!after.responses[status]) yield `${name} no longer answers ${status}.`;
    else yield* inContent(`${name}: answer`, content, after.responses[status].content, 'answer');
  }
}

function* inContent(place, before = {}, after = {}, side) {
  for (const [type, { schema }] of Object.entries(before)) yield* inShape(place, schema, after[type]?.schema, side);
}

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];

const variantsOf = (shape) => shape.anyOf ?? [shape.type].flat().map((type) => ({ ...shape, type }));
const valuesOf = (shape) => shape.enum ?? ('const' in shape ? [shape.const] : undefined);

/** A request may come to accept more, and an answer to promise more. Neither may lose a field or a value. */
function* inShape(place, before, after, side) {
  if (!after) return yield `${place} was removed.`;
  const [olds, news] = [variantsOf(before), variantsOf(after)];
  const [narrow, wide] = (side === 'request' ? [olds, news] : [news, olds]).map((all) => all.map(({ type }) => type));
  if (!wide.includes(undefined) && missing(narrow, wide).length > 0) yield `${place} changed its type.`;

  for (const old of olds) {
    const now = news.find(({ type }) => type === old.type);
    if (!now) continue;
    if (valuesOf(now)) for (const value of missing(valuesOf(old), valuesOf(now))) yield `${place} lost "${value}".`;
    if (old.items) yield* inShape(`${place}[]`, old.items, now.items, side);
    for (const [name, shape] of Object.entries(old.properties ?? {}))
      yield* inShape(`${place}.${name}`, shape, now.properties?.[name], side);
    if (side === 'request') yield* newDemands(place, old, now);
    else for (const name of missing(old.required, now.required)) yield `${place}.${name} may now be absent.`;
  }
}

function* newDemands(place, before, after) {
  for (const name of missing(after.required, before.required)) yield `${place}.${name} is now required.`;
  const isNarrower =
    LOWER_BOUNDS.some((bound) => after[bound] > (before[bound] ?? -Infinity)) ||
    UPPER_BOUNDS.some((bound) => after[bound] < (before[bound] ?? Infinity)) ||
    ['pattern', 'format'].some((rule) => after[rule] && after[rule] !== before[rule]) ||
    (valuesOf(after) && !valuesOf(before));
  if (isNarrower) yield `${place} accepts less.`;
}

function* inCommands(before, after) {
  for (const [name, old] of Object.entries(before)) {
    const now = after[name];
    if (!now) {
      yield `"${name}" was removed.`;
      continue;
    }
    for (const [flag, option] of Object.entries(old.flags)) {
      yield* inValue(`"${name} ${flag}"`, option, now.flags[flag]);
      if (option.needsValue && now.flags[flag]?.needsValue === false) yield `"${name} ${flag}" lost its value.`;
    }
    for (const [flag, { isMandatory }] of Object.entries(now.flags))
      if (isMandatory && !old.flags[flag]?.isMandatory) yield `"${name}" now needs ${flag}.`;
    for (const [index, argument] of old.arguments.entries())
      yield* inValue(`Argument ${index + 1} of "${name}"`, argument, now.arguments[index]);
    if (now.arguments[old.arguments.length]?.needsValue) yield `"${name}" needs another argument.`;
  }
}

function* inValue(place, before, after) {
  if (!after) return yield `${place} was removed.`;
  if (after.needsValue && !before.needsValue) yield `${place} now needs a value.`;
  if (before.takesMany && !after.takesMany) yield `${place} takes only one value.`;
  if (after.choices && (!before.choices || missing(before.choices, after.choices).length > 0))
    yield `${place} accepts less.`;
  if (JSON.stringify(before.default) !== JSON.stringify(after.default)) yield `${place} has another default.`;
}

function* inSettings(before, after) {
  for (const [name, outcomes] of Object.entries(before)) {
    if (!after[name]) yield `${name} was removed.`;
    for (const [value, outcome] of after[name] ? Object.entries(outcomes) : []) {
      if (!after[name][value]) yield `${name}=${value} is now refused.`;
      else if (after[name][value] !== outcome) yield `${name} has another default, or ignores ${value}.`;
    }
  }
}
