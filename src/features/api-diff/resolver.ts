import { Arg, Args, Ctx, Field, FieldResolver, Int, registerEnumType, Resolver, Root } from 'type-graphql';
import { VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { connectionType, PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Type } from '../../core/schema/decorators';
import { ApiChangeKind, type ApiChange } from '../../dart/api-diff/diff';
import { Version } from '../packages/types';
import type { Comparison } from './compare';
import { loadApiDiff, loadPrevious, pageOfChanges } from './loaders';

registerEnumType(ApiChangeKind, {
  name: 'ApiChangeKind',
  description:
    'How a symbol of the API changed. A symbol that the package no longer declares, but that may come from another package, is `CHANGED`.',
});

@Type('ApiChange', 'One difference between the public APIs of two versions.')
class ApiChangeType {
  @Field(() => ApiChangeKind, { description: 'Whether the symbol was added, removed or changed.' })
  kind!: ApiChangeKind;

  @Field({
    description: 'The symbol that changed, such as `Client`, `Client.send`, `Client.new` or `package:http/http.dart`.',
  })
  symbol!: string;

  @Field({
    description:
      'Whether code that used the symbol stops compiling. False if this cannot be decided without resolving types.',
  })
  isBreaking!: boolean;

  @Field({ description: 'The difference, in a sentence.' })
  reason!: string;

  @Field(() => String, {
    nullable: true,
    description: "The symbol's signature in the base version, up to 2,000 characters.",
  })
  before!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The symbol's signature in this version, up to 2,000 characters.",
  })
  after!: string | null;
}

const ApiChangeConnection = connectionType('ApiChange', ApiChangeType);

@Type(
  'ApiDiff',
  "How a version's public API differs from that of another version. A breaking change never blocks publishing.",
)
class ApiDiff {
  @Field(() => Version, { description: 'The version that this version is compared with.' })
  base!: Version;

  @Field({
    description:
      'Whether there is a breaking change although a caret constraint on the base version, such as `^1.2.0`, allows this version.',
  })
  breaksSemver!: boolean;

  @Field(() => Int, {
    description: 'The total number of changes, including any beyond the 5,000 that `changes` lists.',
  })
  changeCount!: number;

  @Field(() => Int, { description: 'The number of breaking changes.' })
  breakingCount!: number;

  @Field(() => [String], {
    description:
      'Problems in reading or comparing the two versions. If there is any problem, no change is marked as breaking.',
  })
  problems!: string[];
}

@Resolver(() => ApiDiff)
export class ApiDiffResolver {
  @FieldResolver(() => ApiChangeConnection, { description: 'The first 5,000 changes, with breaking changes first.' })
  changes(@Root() comparison: Comparison, @Args(() => PageArgs) args: PageArgs): Page<ApiChange> {
    return pageOfChanges(comparison, args);
  }
}

@Resolver(() => Version)
export class VersionDiffResolver {
  @FieldResolver(() => Version, {
    nullable: true,
    complexity: 20,
    description:
      'The highest version below this version. Versions that are not retracted are preferred, and so are stable versions if this version is stable.',
  })
  previous(@Root() version: VersionRow, @Ctx() context: Context): Promise<Version | null> {
    return loadPrevious(context, version);
  }

  @FieldResolver(() => ApiDiff, {
    nullable: true,
    complexity: 400,
    description:
      "The changes to the version's public API. Null if there is no earlier version, and until `contentsStatus` is `COMPLETED` for both versions.",
  })
  apiDiff(
    @Root() version: VersionRow,
    @Arg('base', () => String, {
      nullable: true,
      description: 'The version of the same package to compare with. The default is `previous`.',
    })
    base: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<Comparison | null> {
    return loadApiDiff(context, version, base);
  }
}
