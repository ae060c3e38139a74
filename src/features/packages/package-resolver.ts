import { Arg, Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { can } from '../../core/auth/policy';
import { isReadOnlyRole } from '../../core/auth/principal';
import type { PackageRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { activityOfPackage } from '../activity/filter';
import { loadActivityPage } from '../activity/loaders';
import { ActivityEntryConnection, type ActivityEntry } from '../activity/types';
import { loadPublisher } from '../publishers/loaders';
import { Publisher } from '../publishers/types';
import {
  loadLatest,
  loadNewerPrerelease,
  loadReadablePackage,
  loadStanding,
  loadUploaders,
  loadVersion,
  loadVersions,
} from './loaders';
import { Package, Uploader, Version, VersionConnection } from './types';

@Resolver(() => Package)
export class PackageResolver {
  @FieldResolver(() => String, { nullable: true, description: "The latest version's description." })
  async description(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<string | null> {
    return (await loadLatest(context, pkg)).description;
  }

  @FieldResolver(() => Version, {
    description:
      'The latest version: the highest stable version that is not retracted. Without one, it is the highest prerelease that is not retracted. A retracted version is chosen only if all versions are retracted.',
  })
  latest(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<Version> {
    return loadLatest(context, pkg);
  }

  @FieldResolver(() => Version, {
    nullable: true,
    description: 'The highest prerelease above `latest` that is not retracted.',
  })
  newerPrerelease(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<Version | null> {
    return loadNewerPrerelease(context, pkg);
  }

  @FieldResolver(() => Package, {
    nullable: true,
    description:
      'The package that `replacedBy` names. Null if that package is not on this server, or you may not read it.',
  })
  replacement(@Root() { replacedBy }: PackageRow, @Ctx() context: Context): Promise<Package | null> | null {
    return replacedBy === null ? null : loadReadablePackage(context, replacedBy);
  }

  @FieldResolver(() => Version, {
    nullable: true,
    description: 'One version of the package. Null if the version does not exist or is deleted.',
  })
  version(
    @Root() pkg: PackageRow,
    @Arg('version', { description: 'The version number, such as `1.2.3`.' }) version: string,
    @Ctx() context: Context,
  ): Promise<Version | null> {
    return loadVersion(context, pkg, version);
  }

  @FieldResolver(() => VersionConnection, {
    description: "The package's versions, highest first, including retracted ones.",
  })
  versions(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Version>> {
    return loadVersions(context, pkg, args);
  }

  @FieldResolver(() => Publisher, {
    nullable: true,
    description: 'The publisher that owns the package. Null if its uploaders own it.',
  })
  publisher(@Root() { publisherId }: PackageRow, @Ctx() context: Context): Promise<Publisher | null> | null {
    return publisherId === null ? null : loadPublisher(context, publisherId);
  }

  @Auth('SEE_USERS')
  @FieldResolver(() => [Uploader], {
    nullable: true,
    description:
      "The package's uploaders, sorted by email address. An anonymous reader or a guest gets null and an error.",
  })
  async uploaders(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<Uploader[]> {
    const users = await loadUploaders(context, pkg.id);
    return users.map(({ id, email, isEmailVerified, displayName, role, isActive }) => ({
      id,
      userId: id,
      email,
      isEmailVerified,
      displayName,
      hasAccess: pkg.publisherId === null && !!isActive && !isReadOnlyRole(role),
    }));
  }

  @Auth('READ_LOG')
  @FieldResolver(() => ActivityEntryConnection, {
    nullable: true,
    description: "The package's activity log, newest first. Anyone but the package's admins gets null and an error.",
  })
  activityLog(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<ActivityEntry>> {
    return loadActivityPage(context, activityOfPackage(pkg), args);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether your current session or token may publish a version of this package.',
  })
  async viewerCanPublish(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<boolean> {
    return can(context.principal, 'PUBLISH', await loadStanding(context, pkg));
  }

  @FieldResolver(() => Boolean, {
    description:
      "Whether your current session or token may change this package's options and owners, retract its versions, and delete it.",
  })
  async viewerCanAdminister(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<boolean> {
    return can(context.principal, 'ADMINISTER_PACKAGE', await loadStanding(context, pkg));
  }

  @FieldResolver(() => Boolean, {
    description: "Whether your current session or token has a server admin's permissions on this package.",
  })
  async viewerCanModerate(@Root() pkg: PackageRow, @Ctx() context: Context): Promise<boolean> {
    return can(context.principal, 'MODERATE_PACKAGE', await loadStanding(context, pkg));
  }
}
