import { Args, Ctx, Field, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { connectionType, PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { loadPackageOf, loadVersionById } from '../packages/loaders';
import { Package, PackageConnection, Version } from '../packages/types';
import { loadDependents } from './dependents';
import { loadPackageImpact, loadVersionImpact, type ImpactEntry, type ImpactPage } from './impact';

@Type('Impact', "A dependent's latest version, whose constraint allows what is in question.")
class Impact {
  @Field({ description: 'As its pubspec has it.' })
  constraint!: string;
}

export const ImpactConnection = connectionType('Impact', Impact);
for (const [name, description] of Object.entries({
  strandedCount: 'How many, on all pages together and hidden ones included, would have no version to fall back to.',
  hiddenCount: 'How many more are affected that the caller may not read. They are on no page, and not in `totalCount`.',
}))
  Field(() => Int, { description })(ImpactConnection.prototype as object, name);

/** Every dependent is judged, whatever the size of the page. */
export const IMPACT_COST = 100;

@Resolver(() => Impact)
export class ImpactResolver {
  @FieldResolver(() => Version, { description: "The dependent's latest version." })
  dependent(@Root() { dependentId }: ImpactEntry, @Ctx() context: Context): Promise<Version | null> {
    return loadVersionById(context, dependentId);
  }

  @FieldResolver(() => Version, {
    nullable: true,
    description: 'The best other version that the constraint allows. Null: the dependent would be stranded.',
  })
  fallback(@Root() { fallbackId }: ImpactEntry, @Ctx() context: Context): Promise<Version | null> | null {
    return fallbackId === null ? null : loadVersionById(context, fallbackId);
  }
}

@Resolver(() => Version)
export class VersionImpactResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => ImpactConnection, {
    nullable: true,
    complexity: IMPACT_COST,
    description:
      "What retracting or deleting this version would do to its dependents, unlisted ones included. For the package's admins.",
  })
  async impact(
    @Root() version: VersionRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<ImpactPage> {
    return loadVersionImpact(context, await loadPackageOf(context, version), version, args);
  }
}

@Resolver(() => Package)
export class PackageImpactResolver {
  @FieldResolver(() => PackageConnection, {
    description: 'Listed packages whose latest version depends on this one, by name.',
  })
  dependents(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadDependents(context, pkg, args);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => ImpactConnection, {
    nullable: true,
    complexity: IMPACT_COST,
    description:
      "The dependents that deleting this package would strand, unlisted ones included. For the package's admins.",
  })
  impact(@Root() pkg: PackageRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<ImpactPage> {
    return loadPackageImpact(context, pkg, args);
  }
}
