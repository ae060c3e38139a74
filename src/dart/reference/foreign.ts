import type { PackageSource } from '../package-source';
import { allows, parseConstraint } from '../pub/constraint';
import { formatVersion, parseVersion } from '../pub/version';
import type { Task } from '../task';
import { hrefOf } from './links';

/** The latest version, unless the constraint pins one version or excludes the latest one. */
function versionFor(text: string, latest: string | null | undefined): string {
  const constraint = parseConstraint(text);
  const parsed = parseVersion(latest ?? '');
  const isBehind = constraint && parsed && !allows(constraint, parsed);
  return constraint?.min?.isInclusive && (isBehind || parseVersion(text))
    ? formatVersion(constraint.min.version)
    : 'latest';
}

/**
 * The URL of another package's docs, or of a symbol in them. The page of a symbol depends on its kind, which is not
 * known here. So this registry redirects from `-/<library>/<symbol>`, and other sites get a search for the symbol.
 */
export function foreignDocsUrl(
  { pubspec }: PackageSource,
  task: Task,
  uri: string,
  page: string,
  symbol?: string,
): string | null {
  const search = symbol && `search.html?q=${encodeURIComponent(symbol)}`;
  const [, core, name, library = ''] = /^(?:dart:(\w+)|package:(\w+)\/(.+)\.dart)$/.exec(uri) ?? [];
  if (core) return `https://${core === 'ui' ? 'api.flutter.dev/flutter' : 'api.dart.dev'}/${search ?? `dart-${core}/`}`;

  const { source, hostedUrl, constraint = '' } = pubspec.dependencies.find((each) => each.name === name) ?? {};
  if (source === 'sdk')
    return `https://api.flutter.dev/flutter/${search ?? (name === 'flutter' && /^\w+$/.test(library) ? `${library}/` : '')}`;
  if (!name || source !== 'hosted') return null;

  const known = Object.hasOwn(task.knownPackages, name) ? task.knownPackages[name] : undefined;
  const docs = `${name}/${versionFor(constraint, known?.latest)}/`;
  const isHere = hostedUrl ? task.hostedUrls.concat(task.formerUrls ?? []).includes(hostedUrl) : !!known;
  if (isHere) return hrefOf(page, `../../${docs}${symbol ? `-/${library}/${symbol}` : ''}`);
  return `${hostedUrl ?? 'https://pub.dev'}/documentation/${docs}${hostedUrl ? '' : (search ?? '')}`;
}
