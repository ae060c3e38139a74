import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { JsonScalar, JsonText } from '../../core/schema/scalars';
import { declaredPlatforms, PLATFORMS, topicsOf, usesFlutter } from '../../dart/pub/traits';
import { loadChangelog, loadPackageOf, loadPubspecFields, loadPubspecJson, loadReadme } from './loaders';
import { Package, Version } from './types';
import { archiveUrl } from './urls';

/** A text can be 512 KiB, so a request may hold about a hundred. */
export const TEXT_COST = 400;

@Resolver(() => Version)
export class VersionResolver {
  @FieldResolver(() => Package, { description: 'The package that it belongs to.' })
  package(@Root() version: VersionRow, @Ctx() context: Context): Promise<Package> {
    return loadPackageOf(context, version);
  }

  @FieldResolver(() => JsonScalar, { complexity: 10, description: 'Its `pubspec.yaml`.' })
  async pubspec(@Root() version: VersionRow, @Ctx() context: Context): Promise<unknown> {
    return new JsonText(await loadPubspecJson(context, version));
  }

  @FieldResolver(() => [String], {
    complexity: 10,
    description: "Its pubspec's first 20 topics, as `topic:` finds them.",
  })
  async topics(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    return topicsOf(await loadPubspecFields(context, version));
  }

  @FieldResolver(() => Boolean, { complexity: 10, description: 'Whether it needs the Flutter SDK.' })
  async usesFlutter(@Root() version: VersionRow, @Ctx() context: Context): Promise<boolean> {
    return usesFlutter(await loadPubspecFields(context, version));
  }

  @FieldResolver(() => [String], {
    complexity: 10,
    description: 'Those that its pubspec declares, such as `android`. `Score.tags` has those that pana found.',
  })
  async platforms(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    const declared = declaredPlatforms(await loadPubspecFields(context, version));
    return PLATFORMS.filter((name) => declared.includes(name));
  }

  @FieldResolver(() => String, { description: 'Where to download it, with the same credential.' })
  async archiveUrl(@Root() version: VersionRow, @Ctx() context: Context): Promise<string> {
    return archiveUrl(context.baseUrl, (await loadPackageOf(context, version)).name, version.version);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: TEXT_COST,
    description: 'The first 512 KiB of its README, as its author wrote it.',
  })
  readme(@Root() { id }: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return loadReadme(context, id);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: TEXT_COST,
    description: 'The first 512 KiB of its changelog, as its author wrote it.',
  })
  changelog(@Root() { id }: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return loadChangelog(context, id);
  }
}
