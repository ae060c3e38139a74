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

  @Field({ description: 'A file or a folder within the docs.' })
  path!: string;
}

@Resolver(() => Version)
export class AnalysisResolver {
  @FieldResolver(() => Score, { description: 'Its score and report.' })
  score(@Root() version: VersionRow, @Ctx() context: Context): Promise<Score> {
    return loadScore(context, version);
  }

  @FieldResolver(() => Docs, { description: 'Its API docs.' })
  docs(@Root() version: VersionRow, @Ctx() context: Context): Promise<Docs> {
    return loadDocs(context, version);
  }

  @Auth('READ_PACKAGE', 'package')
  @Query(() => DocsFile, { complexity: 10_000, description: 'The file that a request under `/documentation/` sends.' })
  docsFile(@Args(() => DocsFileArgs) args: DocsFileArgs, @Ctx() context: Context): Promise<DocsFile> {
    return loadDocsFile(context, args.package, args.version, args.path);
  }

  @Auth('MODERATE_PACKAGE', 'input.package')
  @Mutation(() => RescoreVersionPayload, {
    nullable: true,
    description: 'Queues a new score, and a new reading of its files. Follow it in `Version.score.status`.',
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
    description: 'Queues new docs for the latest version. Follow them in `Version.docs.status`.',
  })
  async regenerateDocs(
    @Input(PackageInput) input: PackageInput,
    @Ctx() context: Context,
  ): Promise<{ package: Package }> {
    return { package: await regenerateDocs(context, input.package) };
  }
}
