import { Ctx, Mutation, Resolver } from 'type-graphql';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { adminDeletePackage, deletePackage, deleteVersion } from './deletion';
import {
  PackageInput,
  RetractVersionInput,
  SetPublisherInput,
  UpdatePackageOptionsInput,
  UploaderInput,
  VersionInput,
} from './inputs';
import { updateOptions } from './options';
import { addUploader, clearPublisher, removeUploader, setPublisher } from './ownership';
import { setRetraction } from './retraction';
import { namePayload, packagePayload, versionPayload, type Package, type Version } from './types';

const UpdatePackageOptionsPayload = packagePayload('updatePackageOptions');
const RetractVersionPayload = versionPayload('retractVersion');
const UnretractVersionPayload = versionPayload('unretractVersion');
const AddUploaderPayload = packagePayload('addUploader');
const RemoveUploaderPayload = packagePayload('removeUploader');
const SetPublisherPayload = packagePayload('setPublisher');
const ClearPublisherPayload = packagePayload('clearPublisher');
const DeletePackagePayload = namePayload('deletePackage');
const DeleteVersionPayload = packagePayload('deleteVersion');

type PackageAnswer = Promise<{ package: Package | null }>;
type VersionAnswer = Promise<{ version: Version }>;

@Resolver()
export class AdministrationResolver {
  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => UpdatePackageOptionsPayload, {
    nullable: true,
    description:
      'Sets whether a package is discontinued, which package replaces it, and whether it is unlisted (hidden from search and browsing).',
  })
  async updatePackageOptions(
    @Input(UpdatePackageOptionsInput) input: UpdatePackageOptionsInput,
    @Ctx() context: Context,
  ): PackageAnswer {
    return { package: await updateOptions(context, input.package, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RetractVersionPayload, {
    nullable: true,
    description:
      'Retracts a version, so that `dart pub` no longer picks it when it resolves dependencies. Projects whose lock file pins the version can still download it.',
  })
  async retractVersion(@Input(RetractVersionInput) input: RetractVersionInput, @Ctx() context: Context): VersionAnswer {
    return { version: await setRetraction(context, input, { isRetracted: true, reason: input.reason }) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => UnretractVersionPayload, {
    nullable: true,
    description: 'Undoes the retraction of a version, so that `dart pub` can pick the version again.',
  })
  async unretractVersion(@Input(VersionInput) input: VersionInput, @Ctx() context: Context): VersionAnswer {
    return { version: await setRetraction(context, input, { isRetracted: false }) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AddUploaderPayload, {
    nullable: true,
    description:
      'Adds a user as an uploader of a package. Uploaders can publish and administer the package while it has no publisher.',
  })
  async addUploader(@Input(UploaderInput) input: UploaderInput, @Ctx() context: Context): PackageAnswer {
    return { package: await addUploader(context, input.package, input.email) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RemoveUploaderPayload, {
    nullable: true,
    description: 'Removes an uploader from a package. The last uploader cannot be removed.',
  })
  async removeUploader(@Input(UploaderInput) input: UploaderInput, @Ctx() context: Context): PackageAnswer {
    return { package: await removeUploader(context, input.package, input.email) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Auth('TRANSFER_TO_PUBLISHER', 'input.publisherId')
  @Mutation(() => SetPublisherPayload, {
    nullable: true,
    description:
      "Transfers a package to a publisher. Its uploaders stay listed, but lose their permissions. The package's trusted publishing rules are removed.",
  })
  async setPublisher(@Input(SetPublisherInput) input: SetPublisherInput, @Ctx() context: Context): PackageAnswer {
    return { package: await setPublisher(context, input.package, input.publisherId) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => ClearPublisherPayload, {
    nullable: true,
    description:
      "Transfers a package from its publisher back to its uploaders. If no uploader can publish, you become one. The package's trusted publishing rules are removed.",
  })
  async clearPublisher(@Input(PackageInput) input: PackageInput, @Ctx() context: Context): PackageAnswer {
    return { package: await clearPublisher(context, input.package) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => DeletePackagePayload, {
    nullable: true,
    description:
      'Moves a package to the trash, from which `restorePackage` can restore it for a limited time. Its name stays reserved until a server admin purges the package.',
  })
  async deletePackage(@Input(PackageInput) input: PackageInput, @Ctx() context: Context): Promise<{ name: string }> {
    await deletePackage(context, input.package);
    return { name: input.package };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => DeletePackagePayload, {
    nullable: true,
    description:
      'Moves a package to the trash as a server admin, so that only a server admin can restore it. This also works on a package that its own admins have already deleted.',
  })
  async adminDeletePackage(
    @Input(PackageInput) input: PackageInput,
    @Ctx() context: Context,
  ): Promise<{ name: string }> {
    await adminDeletePackage(context, input.package);
    return { name: input.package };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => DeleteVersionPayload, {
    nullable: true,
    description:
      "Moves a version to the trash. Its version number stays reserved until a server admin purges it. Deleting a package's only version deletes the package too.",
  })
  async deleteVersion(@Input(VersionInput) input: VersionInput, @Ctx() context: Context): PackageAnswer {
    return { package: await deleteVersion(context, input.package, input.version) };
  }
}
