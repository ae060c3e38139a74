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
    description: 'Discontinues or unlists a package, or undoes that.',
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
    description: 'Keeps new resolutions away from a version. Lock files that pin it still work.',
  })
  async retractVersion(@Input(RetractVersionInput) input: RetractVersionInput, @Ctx() context: Context): VersionAnswer {
    return { version: await setRetraction(context, input, { isRetracted: true, reason: input.reason }) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => UnretractVersionPayload, { nullable: true, description: 'Undoes a retraction.' })
  async unretractVersion(@Input(VersionInput) input: VersionInput, @Ctx() context: Context): VersionAnswer {
    return { version: await setRetraction(context, input, { isRetracted: false }) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AddUploaderPayload, { nullable: true, description: 'Makes a user an uploader.' })
  async addUploader(@Input(UploaderInput) input: UploaderInput, @Ctx() context: Context): PackageAnswer {
    return { package: await addUploader(context, input.package, input.email) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RemoveUploaderPayload, {
    nullable: true,
    description: 'Removes an uploader, unless they are the last.',
  })
  async removeUploader(@Input(UploaderInput) input: UploaderInput, @Ctx() context: Context): PackageAnswer {
    return { package: await removeUploader(context, input.package, input.email) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Auth('TRANSFER_TO_PUBLISHER', 'input.publisherId')
  @Mutation(() => SetPublisherPayload, {
    nullable: true,
    description: 'Gives a package to a publisher. Its uploaders stay listed, but lose their rights.',
  })
  async setPublisher(@Input(SetPublisherInput) input: SetPublisherInput, @Ctx() context: Context): PackageAnswer {
    return { package: await setPublisher(context, input.package, input.publisherId) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => ClearPublisherPayload, {
    nullable: true,
    description: 'Gives a package back to its uploaders. If none of them is active, the caller becomes one.',
  })
  async clearPublisher(@Input(PackageInput) input: PackageInput, @Ctx() context: Context): PackageAnswer {
    return { package: await clearPublisher(context, input.package) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => DeletePackagePayload, {
    nullable: true,
    description: 'Moves a package to the trash and holds its name.',
  })
  async deletePackage(@Input(PackageInput) input: PackageInput, @Ctx() context: Context): Promise<{ name: string }> {
    await deletePackage(context, input.package);
    return { name: input.package };
  }

  @Auth('MODERATE_TRASH', 'input.package')
  @Mutation(() => DeletePackagePayload, {
    nullable: true,
    description:
      'Deletes any package, also one that its own admins have deleted, so that only a server admin can restore it.',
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
    description: 'Moves a version to the trash and holds its number. The only version takes its package along.',
  })
  async deleteVersion(@Input(VersionInput) input: VersionInput, @Ctx() context: Context): PackageAnswer {
    return { package: await deleteVersion(context, input.package, input.version) };
  }
}
