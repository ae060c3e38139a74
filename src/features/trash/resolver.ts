import { Args, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import type { Page } from '../../core/db/pages';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { PackageInput, VersionInput } from '../packages/inputs';
import { namePayload, packagePayload, versionPayload, type Package, type Version } from '../packages/types';
import { loadTrash } from './loaders';
import { purgePackage, purgeVersion } from './purge';
import { restorePackage, restoreVersion } from './restore';
import { TrashArgs, TrashEntryConnection, type TrashEntry } from './types';

const RestorePackagePayload = packagePayload('restorePackage');
const RestoreVersionPayload = versionPayload('restoreVersion');
const PurgePackagePayload = namePayload('purgePackage');
const PurgeVersionPayload = packagePayload('purgeVersion');

@Resolver()
export class TrashResolver {
  @Auth('SIGNED_IN')
  @Query(() => TrashEntryConnection, {
    complexity: 1000,
    description:
      'Lists the trash, most recently deleted first. Server admins see all deleted packages and versions. Other users see the deleted packages that they administer.',
  })
  trash(@Args(() => TrashArgs) args: TrashArgs, @Ctx() context: Context): Promise<Page<TrashEntry>> {
    return loadTrash(context, args);
  }

  @Auth('RESTORE_PACKAGE', 'input.package')
  @Mutation(() => RestorePackagePayload, {
    nullable: true,
    description:
      'Restores a deleted package from the trash, exactly as it was. Fails once its time in the trash has expired.',
  })
  async restorePackage(
    @Input(PackageInput) input: PackageInput,
    @Ctx() context: Context,
  ): Promise<{ package: Package }> {
    return { package: await restorePackage(context, input.package) };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => RestoreVersionPayload, {
    nullable: true,
    description:
      'Restores a deleted version from the trash, exactly as it was. Fails once its time in the trash has expired.',
  })
  async restoreVersion(
    @Input(VersionInput) input: VersionInput,
    @Ctx() context: Context,
  ): Promise<{ version: Version }> {
    return { version: await restoreVersion(context, input.package, input.version) };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => PurgePackagePayload, {
    nullable: true,
    description:
      'Permanently erases a package that is already deleted, so that its name can be used again. This cannot be undone.',
  })
  async purgePackage(@Input(PackageInput) input: PackageInput, @Ctx() context: Context): Promise<{ name: string }> {
    await purgePackage(context, input.package);
    return { name: input.package };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => PurgeVersionPayload, {
    nullable: true,
    description:
      'Permanently erases a version that is already deleted, so that its version number can be used again. This cannot be undone.',
  })
  async purgeVersion(
    @Input(VersionInput) input: VersionInput,
    @Ctx() context: Context,
  ): Promise<{ package: Package | null }> {
    return { package: await purgeVersion(context, input.package, input.version) };
  }
}
