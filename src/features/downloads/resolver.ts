import { Args, Ctx, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Package, Version } from '../packages/types';
import { loadPackageDownloaders, loadRecentDownloads, loadVersionDownloaders, loadWeeks, WEEKS } from './loaders';
import { Downloader, DownloaderConnection, Downloads, DownloadWeek } from './types';

/** The cost of a field that cannot be batched, and so runs its own SQL statements for each row of a list. */
export const UNBATCHED_COST = 250;
const LOWER_BOUND =
  "most recent first. There may be more users, because `dart pub` caches downloads, and anonymous readers and CI jobs are not listed. Only the package's admins can read this field.";

@Resolver(() => Downloads)
export class DownloadsResolver {
  @FieldResolver(() => Int, { description: 'The number of downloads today and in the 29 days before, in UTC.' })
  last30Days(@Root() { packageId }: { packageId: string }, @Ctx() context: Context): Promise<number> {
    return loadRecentDownloads(context, packageId);
  }

  @FieldResolver(() => [DownloadWeek], {
    complexity: 2 * UNBATCHED_COST,
    description: `The downloads in each of the last ${WEEKS} weeks, oldest first. The last week ends with today.`,
  })
  weeks(@Root() { packageId }: { packageId: string }, @Ctx() context: Context): Promise<DownloadWeek[]> {
    return loadWeeks(context, packageId);
  }
}

@Resolver(() => Package)
export class PackageDownloadsResolver {
  @FieldResolver(() => Downloads, { description: "How often the package's versions were downloaded." })
  downloads(@Root() { id }: PackageRow): Downloads {
    return { packageId: id };
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => DownloaderConnection, {
    nullable: true,
    complexity: UNBATCHED_COST,
    description: `The users who downloaded any version of the package, ${LOWER_BOUND}`,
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
    complexity: UNBATCHED_COST,
    description: `The users who downloaded this version, ${LOWER_BOUND}`,
  })
  downloaders(
    @Root() version: VersionRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Downloader>> {
    return loadVersionDownloaders(context, version, args);
  }
}
