import { Arg, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { JobKind, JobStatus } from '../../core/db/entities/analysis';
import { VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { loadTagsRow } from '../analysis/loaders';
import { loadJobStatus } from '../jobs/loaders';
import { loadPubspecFields } from '../packages/loaders';
import { Version } from '../packages/types';
import { TEXT_COST } from '../packages/version-resolver';
import { inferredPlatformsOf } from '../search/tags';
import { loadExample, loadFile, loadLicense, loadOutline, loadScreenshots } from './loaders';
import { renderPackageFile, renderProse, renderText } from './rendering';
import { Example, License, PackageFile, Screenshot } from './types';

/** In addition to this cost, the rendering time counts towards the request's limit. */
const HTML_COST = 1000;
const AS_HTML =
  'as sanitised HTML, the way GitHub shows it. Its links and images have absolute URLs, and its anchors start with `doc-`.';

@Resolver(() => Version)
export class ContentsResolver {
  @FieldResolver(() => [String], {
    complexity: 10,
    description:
      "The platforms inferred from the version's imports. Empty if the pubspec declares `platforms`. Without pana, the imports of dependencies are not checked.",
  })
  async inferredPlatforms(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    return inferredPlatformsOf(
      ...(await Promise.all([
        loadPubspecFields(context, version),
        loadTagsRow(context, version.id),
        loadOutline(context, version),
      ])),
    );
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: HTML_COST,
    description: `The version's README ${AS_HTML}`,
  })
  readmeHtml(@Root() version: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return renderProse(context, version, 'readme');
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: HTML_COST,
    description: `The version's changelog ${AS_HTML}`,
  })
  changelogHtml(@Root() version: VersionRow, @Ctx() context: Context): Promise<string | null> {
    return renderProse(context, version, 'changelog');
  }

  @FieldResolver(() => JobStatus, {
    description:
      'The status of the job that extracts `example`, `screenshots`, `libraries` and `file` from the archive. The job runs shortly after publishing.',
  })
  async contentsStatus(@Root() { id }: VersionRow, @Ctx() context: Context): Promise<JobStatus> {
    return (await loadJobStatus(context, id, JobKind.CONTENTS)) ?? JobStatus.FAILED;
  }

  @FieldResolver(() => Example, {
    nullable: true,
    complexity: TEXT_COST,
    description: "The version's example, if it has one.",
  })
  example(@Root() version: VersionRow, @Ctx() context: Context): Promise<Example | null> {
    return loadExample(context, version);
  }

  @FieldResolver(() => [Screenshot], {
    description: 'The first 10 screenshots that the pubspec lists, without any that are missing from the archive.',
  })
  screenshots(@Root() version: VersionRow, @Ctx() context: Context): Promise<Screenshot[]> {
    return loadScreenshots(context, version);
  }

  @FieldResolver(() => License, {
    nullable: true,
    description: "The version's licence. Null if the version has no licence file.",
  })
  license(@Root() version: VersionRow, @Ctx() context: Context): Promise<License | null> {
    return loadLicense(context, version);
  }

  @FieldResolver(() => [String], {
    description:
      'The libraries to import, such as `http.dart`. This is the library named after the package or, if there is none, up to 20 public libraries.',
  })
  async libraries(@Root() version: VersionRow, @Ctx() context: Context): Promise<string[]> {
    return (await loadOutline(context, version))?.libraries ?? [];
  }

  @FieldResolver(() => PackageFile, {
    nullable: true,
    complexity: TEXT_COST,
    description:
      'A file from the archive: the licence, a screenshot, or a file that the README, changelog or example refers to. Null for any other file.',
  })
  file(
    @Root() version: VersionRow,
    @Arg('path', { description: 'The path of the file in the archive, such as `doc/logo.png`.' }) path: string,
    @Ctx() context: Context,
  ): Promise<PackageFile | null> {
    return loadFile(context, version, path);
  }
}

@Resolver(() => Example)
export class ExampleResolver {
  @FieldResolver(() => String, { complexity: HTML_COST, description: `The example's text ${AS_HTML}` })
  html(@Root() { version, path, text }: Example, @Ctx() context: Context): Promise<string> {
    return renderText(context, version, path, text);
  }
}

@Resolver(() => PackageFile)
export class PackageFileResolver {
  @FieldResolver(() => String, {
    nullable: true,
    complexity: HTML_COST,
    description: `Null unless the file is an image or text. Otherwise the image, or the first 512 KiB of the text, ${AS_HTML}`,
  })
  html(@Root() file: PackageFile, @Ctx() context: Context): Promise<string | null> {
    return renderPackageFile(context, file);
  }
}
