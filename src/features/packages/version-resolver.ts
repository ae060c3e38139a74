import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { JsonScalar, JsonText } from '../../core/schema/scalars';
import { declaredPlatforms, PLATFORMS, topicsOf, usesFlutter } from '../../dart/pub/traits';
import { loadChangelog, loadPackageOf, loadPubspecFields, loadPubspecJson, loadReadme } from './loaders';
import { Package, Version } from './types';
import { archiveUrl } from './urls';

/** A README or changelog can be 512 KiB. This query cost allows about a hundred of them per request. */
export const TEXT_COST = 400;

@Resolver(() => Version)
export class VersionResolver {
  @FieldResolver(() => Package, { description: 'The package that this version belongs to.' })
  package(@Root() version: VersionRow, @Ctx() context: Context): Promise<Package> {
    return loadPackageOf(context, version);
  }

  @FieldResolver(() => JsonScalar, { complexity: 10, description: "The version's `pubspec.yaml`, as JSON." })
  async pubspec(@Root() version: VersionRow, @Ctx() context: Context): Promise<unknown> {
    return new JsonText(await loadPubspecJson(context, version));
  }

  @FieldResolver(() => [String], {
    complexity: 10,
    description: "The first 20 topics in the version's pubspec, in the form that the `topic:` search filter matches.",
  })
  async topics(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    return topicsOf(await loadPubspecFields(context, version));
  }

  @FieldResolver(() => Boolean, { complexity: 10, description: 'Whether the version needs the Flutter SDK.' })
  async usesFlutter(@Root() version: VersionRow, @Ctx() context: Context): Promise<boolean> {
    return usesFlutter(await loadPubspecFields(context, version));
  }

  @FieldResolver(() => [String], {
    complexity: 10,
    description:
      "The platforms that the version's pubspec declares, such as `android`. `Score.tags` has the platforms that pana detected.",
  })
  async platforms(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    const declared = declaredPlatforms(await loadPubspecFields(context, version));
    return PLATFORMS.filter((name) => declared.includes(name));
  }

  @FieldResolver(() => String, {
    description: "The URL of the version's archive. Download it with the same session or token as this request.",
  })
  async archiveUrl(@Root() version: VersionRow, @Ctx() context: Context): Promise<string> {
    return archiveUrl(context.baseUrl, (await loadPackageOf(context, version)).name, version.version);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: TEXT_COST,
    description: "The source text of the version's README, up to the first 512 KiB.",
  })
  readme(@Root() { id }: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return loadReadme(context, id);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: TEXT_COST,
    description: "The source text of the version's changelog, up to the first 512 KiB.",
  })
  changelog(@Root() { id }: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return loadChangelog(context, id);
  }
}
