import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Resolver, Root } from 'type-graphql';
import { PackageRow, Visibility } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { User, UserConnection } from '../accounts/types';
import { Dependency } from '../impact/dependency-resolver';
import { Package, PackageConnection, packagePayload } from '../packages/types';
import {
  countHiddenAffected,
  countLosingUsers,
  loadAffected,
  loadLosingUsers,
  previewOf,
  type Preview,
} from './preview';
import { addReader, loadReaders, removeReader } from './readers';
import { setVisibility } from './set-visibility';
import { GuestArgs, Reader, ReaderInput, SetVisibilityInput, VisibilityPreview } from './types';
import { loadUnreachable, loadUnreadableByGuest } from './unreadable';

const SetVisibilityPayload = packagePayload('setVisibility');
const AddReaderPayload = packagePayload('addReader');
const RemoveReaderPayload = packagePayload('removeReader');

type Answer = Promise<{ package: Package }>;

/** The cost is fixed, because a preview checks every user and every dependent regardless of the page size. */
const PREVIEW_COST = 2000;

@Resolver(() => Package)
export class VisibilityResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => [Reader], {
    nullable: true,
    description:
      "The users and publishers that may read the package whatever its visibility, in addition to its owners. Only for the package's admins.",
  })
  readers(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<Reader[]> {
    return loadReaders(context, id);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => VisibilityPreview, {
    nullable: true,
    complexity: PREVIEW_COST,
    description:
      "Shows who would lose access if you called `setVisibility`, without changing anything. Only for the package's admins.",
  })
  visibilityPreview(
    @Root() pkg: PackageRow,
    @Arg('visibility', () => Visibility, { description: 'The visibility to preview.' }) visibility: Visibility,
    @Ctx() context: Context,
  ): Preview {
    return previewOf(context, pkg, visibility);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => [Dependency], {
    nullable: true,
    complexity: PREVIEW_COST,
    description:
      "The direct and indirect dependencies of the latest version that a guest could not download. Check this before you add the guest as a reader. Give either `email` or `publisherId`. Empty if neither names a guest. Only for the package's admins.",
  })
  unreadableDependencies(
    @Root() pkg: PackageRow,
    @Args(() => GuestArgs) args: GuestArgs,
    @Ctx() context: Context,
  ): Promise<Dependency[]> {
    return loadUnreadableByGuest(context, pkg, args);
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => SetVisibilityPayload, {
    nullable: true,
    description:
      'Sets who may read a package: anyone, every user, or only its owners and readers. The change applies from the next request. Check `Package.visibilityPreview` first to see who would lose access.',
  })
  async setVisibility(@Input(SetVisibilityInput) input: SetVisibilityInput, @Ctx() context: Context): Answer {
    return { package: await setVisibility(context, input.package, input.visibility) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AddReaderPayload, {
    nullable: true,
    description:
      "Lets a user, or a publisher's members, read a package. Readers matter when the package is restricted, and for guests also when it is internal.",
  })
  async addReader(@Input(ReaderInput) input: ReaderInput, @Ctx() context: Context): Answer {
    return { package: await addReader(context, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RemoveReaderPayload, {
    nullable: true,
    description: "Removes a user or a publisher from a package's readers.",
  })
  async removeReader(@Input(ReaderInput) input: ReaderInput, @Ctx() context: Context): Answer {
    return { package: await removeReader(context, input) };
  }
}

@Resolver(() => VisibilityPreview)
export class VisibilityPreviewResolver {
  @FieldResolver(() => Int, {
    description: 'The number of active users who can read the package now and would lose access.',
  })
  losingUserCount(@Root() preview: Preview, @Ctx() context: Context): Promise<number> {
    return countLosingUsers(context, preview);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => UserConnection, {
    nullable: true,
    description:
      'The active users who would lose access to the package, sorted by email address. Only for server admins.',
  })
  losingUsers(
    @Root() preview: Preview,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<User>> {
    return loadLosingUsers(context, preview, args);
  }

  @FieldResolver(() => PackageConnection, {
    description:
      'The packages that depend on this package and have a reader who would lose access to it. This includes indirect dependents and unlisted packages.',
  })
  dependents(
    @Root() preview: Preview,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadAffected(context, preview, args);
  }

  @FieldResolver(() => Int, {
    description: 'The number of affected packages that are missing from `dependents` because you may not read them.',
  })
  hiddenDependentCount(@Root() preview: Preview, @Ctx() context: Context): Promise<number> {
    return countHiddenAffected(context, preview);
  }

  @FieldResolver(() => [String], {
    complexity: PREVIEW_COST,
    description:
      "When previewing `PUBLIC`: the package's direct and indirect dependencies on this server that anonymous users cannot fetch.",
  })
  unreachableDependencies(@Root() preview: Preview, @Ctx() context: Context): Promise<string[]> {
    return loadUnreachable(context, preview);
  }
}
