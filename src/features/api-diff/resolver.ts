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
    'What became of a part of the API. What is gone from the package but may come from another is `CHANGED`.',
});

@Type('ApiChange', 'One difference between the public APIs of two versions.')
class ApiChangeType {
  @Field(() => ApiChangeKind, { description: 'What became of it.' })
  kind!: ApiChangeKind;

  @Field({ description: 'Such as `Client`, `Client.send`, `Client.new` or `package:http/http.dart`.' })
  symbol!: string;

  @Field({ description: 'Whether code that used it stops compiling. False where only resolved types could tell.' })
  isBreaking!: boolean;

  @Field({ description: 'The difference, in a sentence.' })
  reason!: string;

  @Field(() => String, { nullable: true, description: 'Its signature in the base, up to 2,000 characters.' })
  before!: string | null;

  @Field(() => String, { nullable: true, description: 'Its signature now, up to 2,000 characters.' })
  after!: string | null;
}

const ApiChangeConnection = connectionType('ApiChange', ApiChangeType);

@Type('ApiDiff', "How a version's public API differs from that of another. It warns, and blocks nothing.")
class ApiDiff {
  @Field(() => Version, { description: 'What it is compared with.' })
  base!: Version;

  @Field({ description: 'Whether a change is breaking, although `^base` allows this version.' })
  breaksSemver!: boolean;

  @Field(() => Int, { description: 'How many changes there are, also beyond those that `changes` lists.' })
  changeCount!: number;

  @Field(() => Int, { description: 'How many of them are breaking.' })
  breakingCount!: number;

  @Field(() => [String], {
    description: 'What could not be read in either version. If there is any, no change is called breaking.',
  })
  problems!: string[];
}

@Resolver(() => ApiDiff)
export class ApiDiffResolver {
  @FieldResolver(() => ApiChangeConnection, { description: 'The first 5,000, breaking ones first.' })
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
      'The highest lower version, preferring one that is not retracted and, if this one is stable, a stable one.',
  })
  previous(@Root() version: VersionRow, @Ctx() context: Context): Promise<Version | null> {
    return loadPrevious(context, version);
  }

  @FieldResolver(() => ApiDiff, {
    nullable: true,
    complexity: 400,
    description:
      'What changed in its public API. Null if there is no earlier version, and until `contentsStatus` of both is `COMPLETED`.',
  })
  apiDiff(
    @Root() version: VersionRow,
    @Arg('base', () => String, { nullable: true, description: 'Any version of the package. By default, `previous`.' })
    base: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<Comparison | null> {
    return loadApiDiff(context, version, base);
  }
}
