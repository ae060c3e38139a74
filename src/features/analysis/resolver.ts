import { Args, ArgsType, Ctx, Field, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { PackageInput, VersionInput } from '../packages/inputs';
import { packagePayload, Version, versionPayload, type Package } from '../packages/types';
import { loadDocs, loadDocsFile, loadScore } from './loaders';
import { regenerateDocs, rescoreVersion } from './requests';
import { Docs, DocsFile, Score } from './types';

const RescoreVersionPayload = versionPayload('rescoreVersion');
const RegenerateDocsPayload = packagePayload('regenerateDocs');

@ArgsType()
class DocsFileArgs {
  @Field({ description: "The package's name." })
  package!: string;

  @Field({ description: 'A version, or `latest`.' })
  version!: string;

  @Field({
    description:
      'The path of a file or a folder within the API docs. `-/<library>/<symbol>` finds the page that documents a symbol.',
  })
  path!: string;
}

@Resolver(() => Version)
export class AnalysisResolver {
  @FieldResolver(() => Score, { description: "The version's score and scoring report." })
  score(@Root() version: VersionRow, @Ctx() context: Context): Promise<Score> {
    return loadScore(context, version);
  }

  @FieldResolver(() => Docs, { description: "The version's API docs." })
  docs(@Root() version: VersionRow, @Ctx() context: Context): Promise<Docs> {
    return loadDocs(context, version);
  }

  @Auth('READ_PACKAGE', 'package')
  @Query(() => DocsFile, {
    complexity: 10_000,
    description: 'Locates the file that the server sends for a request under `/documentation/`.',
  })
  docsFile(@Args(() => DocsFileArgs) args: DocsFileArgs, @Ctx() context: Context): Promise<DocsFile> {
    return loadDocsFile(context, args.package, args.version, args.path);
  }

  @Auth('MODERATE_PACKAGE', 'input.package')
  @Mutation(() => RescoreVersionPayload, {
    nullable: true,
    description:
      'Queues jobs that score a version again and extract the files for its page again. `Version.score.status` shows the progress.',
  })
  async rescoreVersion(
    @Input(VersionInput) input: VersionInput,
    @Ctx() context: Context,
  ): Promise<{ version: Version }> {
    return { version: await rescoreVersion(context, input.package, input.version) };
  }

  @Auth('MODERATE_PACKAGE', 'input.package')
  @Mutation(() => RegenerateDocsPayload, {
    nullable: true,
    description:
      "Queues a job that generates the API docs of the package's latest version again. `Version.docs.status` shows the progress.",
  })
  async regenerateDocs(
    @Input(PackageInput) input: PackageInput,
    @Ctx() context: Context,
  ): Promise<{ package: Package }> {
    return { package: await regenerateDocs(context, input.package) };
  }
}
