import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import type { Dependency as Declared } from '../../dart/pub/dependencies';
import { Dependency } from '../impact/dependency-resolver';
import { loadPackageOf } from '../packages/loaders';
import { Package } from '../packages/types';
import { loadAllAttention, loadViewerAttention } from './attention';
import { DependencyStatus, loadHealth } from './health';
import { AttentionItem, AttentionItemConnection, DependencyProblem, Usage, UsageConnection, UsagesArgs } from './types';
import { dependencyOf, loadUsages, type UsageRow } from './usages';

/** The cost is fixed, because every dependency is checked regardless of the page size. */
const ATTENTION_COST = 10_000;
const ORDER = 'The most urgent come first. Discontinued packages are left out.';

@Resolver(() => Dependency)
export class DependencyHealthResolver {
  @FieldResolver(() => DependencyStatus, {
    description: 'Whether the constraint allows the latest version, only older ones, or none.',
  })
  async status(@Root() dependency: Declared, @Ctx() context: Context): Promise<DependencyStatus> {
    return (await loadHealth(context, dependency)).status;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: 'The latest available version of the dependency. Null if there is none, or the status is `UNKNOWN`.',
  })
  async latestVersion(@Root() dependency: Declared, @Ctx() context: Context): Promise<string | null> {
    return (await loadHealth(context, dependency)).latestVersion;
  }

  @FieldResolver(() => [DependencyProblem], {
    description: 'The problems with this dependency, each with what to do about it.',
  })
  async problems(@Root() dependency: Declared, @Ctx() context: Context): Promise<DependencyProblem[]> {
    return (await loadHealth(context, dependency)).problems;
  }
}

@Resolver(() => AttentionItem)
export class AttentionResolver {
  @Auth('SIGNED_IN')
  @Query(() => AttentionItemConnection, {
    complexity: ATTENTION_COST,
    description: `Lists the problems in the packages that you own. ${ORDER}`,
  })
  viewerAttention(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<AttentionItem>> {
    return loadViewerAttention(context, args);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => AttentionItemConnection, {
    complexity: ATTENTION_COST,
    description: `Lists the problems in all packages. ${ORDER}`,
  })
  attention(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<AttentionItem>> {
    return loadAllAttention(context, args);
  }

  @FieldResolver(() => Package, { description: 'The package that has the problem.' })
  package(@Root() item: { packageId: string }, @Ctx() context: Context): Promise<Package> {
    return loadPackageOf(context, item);
  }
}

@Resolver(() => Usage)
export class UsageResolver {
  @Auth('READ')
  @Query(() => UsageConnection, {
    complexity: 500,
    description:
      'Lists the packages whose latest version has a hosted dependency with this name, sorted by name. An unlisted package is included only for its owners and for server admins.',
  })
  usages(@Args(() => UsagesArgs) args: UsagesArgs, @Ctx() context: Context): Promise<Page<Usage>> {
    return loadUsages(context, args.dependency, args);
  }

  @FieldResolver(() => Package, { description: 'The package that has the dependency.' })
  package(@Root() usage: UsageRow): Package {
    return usage;
  }

  @FieldResolver(() => Dependency, { description: "The dependency, as the package's latest version declares it." })
  dependency(@Root() usage: UsageRow): Dependency {
    return dependencyOf({ ...usage, name: usage.dependencyName });
  }
}
