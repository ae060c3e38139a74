import { Args, Ctx, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Package, Version } from '../packages/types';
import { loadPackageDownloaders, loadRecentDownloads, loadVersionDownloaders, loadWeeks, WEEKS } from './loaders';
import { Downloader, DownloaderConnection, Downloads, DownloadWeek } from './types';

/** Each of these runs statements of its own, which no other row of a list shares. */
export const OWN_STATEMENT_COST = 250;
const LOWER_BOUND =
  "the most recent first. `dart pub` keeps what it has fetched, and anonymous readers and CI jobs have no name, so more may use it. For the package's admins.";

@Resolver(() => Downloads)
export class DownloadsResolver {
  @FieldResolver(() => Int, { description: 'Today and the 29 days before, in UTC.' })
  last30Days(@Root() { packageId }: { packageId: string }, @Ctx() context: Context): Promise<number> {
    return loadRecentDownloads(context, packageId);
  }

  @FieldResolver(() => [DownloadWeek], {
    complexity: 2 * OWN_STATEMENT_COST,
    description: `The last ${WEEKS} weeks, oldest first. The last one ends with today.`,
  })
  weeks(@Root() { packageId }: { packageId: string }, @Ctx() context: Context): Promise<DownloadWeek[]> {
    return loadWeeks(context, packageId);
  }
}

@Resolver(() => Package)
export class PackageDownloadsResolver {
  @FieldResolver(() => Downloads, { description: 'How often its versions were fetched.' })
  downloads(@Root() { id }: PackageRow): Downloads {
    return { packageId: id };
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => DownloaderConnection, {
    nullable: true,
    complexity: OWN_STATEMENT_COST,
    description: `Who fetched any of its versions, ${LOWER_BOUND}`,
  })
  downloaders(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Downloader>> {
    return loadPackageDownloaders(context, pkg, args);
  }
}

@Resolver(() => Version)
export class VersionDownloadsResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => DownloaderConnection, {
    nullable: true,
    complexity: OWN_STATEMENT_COST,
    description: `Who fetched it, ${LOWER_BOUND}`,
  })
  downloaders(
    @Root() version: VersionRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Downloader>> {
    return loadVersionDownloaders(context, version, args);
  }
}
