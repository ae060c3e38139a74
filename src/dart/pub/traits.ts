import { posix } from 'node:path';
import { unique } from '../../base/collections';
import { isRecord, toOneLine } from '../../base/text';

// Reads what a pubspec declares about its package. These fields are not validated, so they may hold any value.

export const PLATFORMS = ['android', 'ios', 'linux', 'macos', 'web', 'windows'];

type Fields = Record<string, unknown>;

const MAX_TOPICS = 20;
const MAX_TOPIC_LENGTH = 64;

const mapOf = (value: unknown): Fields => (isRecord(value) ? value : {});

/** The topics in their searchable form: in lower case, with hyphens in place of spaces. */
export function topicsOf({ topics }: Fields): string[] {
  const texts = (Array.isArray(topics) ? topics : []).filter((topic) => typeof topic === 'string').slice(0, MAX_TOPICS);
  const names = texts.map((topic) => toOneLine(topic.slice(0, MAX_TOPIC_LENGTH)).toLowerCase().replaceAll(' ', '-'));
  return unique(names.filter(Boolean));
}

export const pluginOf = (fields: Fields): unknown => mapOf(fields.flutter).plugin;

const isPlugin = (fields: Fields): boolean => isRecord(pluginOf(fields));

export const usesFlutter = (fields: Fields): boolean =>
  isPlugin(fields) ||
  'flutter' in mapOf(fields.environment) ||
  Object.values(mapOf(fields.dependencies)).some((each) => mapOf(each).sdk === 'flutter');

export const declaredPlatforms = (fields: Fields): string[] =>
  Object.keys(mapOf(fields.platforms ?? mapOf(pluginOf(fields)).platforms));

export function sdkConstraintOf(fields: Fields, sdk: 'sdk' | 'flutter'): string | null {
  const constraint = mapOf(fields.environment)[sdk];
  return typeof constraint === 'string' ? constraint : null;
}

export const keysOf = (fields: Fields, field: string): string[] => Object.keys(mapOf(fields[field]));

export const repositoryOf = ({ repository, homepage }: Fields): string | null =>
  [repository, homepage].find((url) => typeof url === 'string')?.slice(0, 1000) ?? null;

/**
 * The tags that follow from the pubspec, named as in pana. Every package gets `sdk:flutter`, because plain Dart
 * packages also work in Flutter.
 */
export const declaredTags = (fields: Fields): string[] => [
  ...(usesFlutter(fields) ? [] : ['sdk:dart']),
  'sdk:flutter',
  ...PLATFORMS.filter((name) => declaredPlatforms(fields).includes(name)).map((name) => `platform:${name}`),
  ...(isPlugin(fields) ? ['is:plugin'] : []),
  ...topicsOf(fields).map((topic) => `topic:${topic}`),
];

export const MAX_SCREENSHOTS = 10;

export function screenshotsOf({ screenshots }: Fields): { description: string; path: string }[] {
  return (Array.isArray(screenshots) ? screenshots : []).map(mapOf).map(({ description, path }) => ({
    description: typeof description === 'string' ? toOneLine(description.slice(0, 200)) : '',
    path: typeof path === 'string' ? posix.normalize(path.replaceAll('\\', '/')) : '',
  }));
}
