import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Resolver, Root } from 'type-graphql';
import { PackageRow, Visibility } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { User, UserConnection } from '../accounts/types';
import { Package, PackageConnection, packagePayload } from '../packages/types';
import {
  countHiddenAffected,
  countLosers,
  loadAffected,
  loadLosers,
  loadUnreachable,
  previewOf,
  type Preview,
} from './preview';
import { addReader, loadReaders, removeReader } from './readers';
import { setVisibility } from './set-visibility';
import { Reader, ReaderInput, SetVisibilityInput, VisibilityPreview } from './types';

const SetVisibilityPayload = packagePayload('setVisibility');
const AddReaderPayload = packagePayload('addReader');
const RemoveReaderPayload = packagePayload('removeReader');

type Answer = Promise<{ package: Package }>;

/** Every user and every dependent is judged, whatever the size of the page. */
const PREVIEW_COST = 2000;

@Resolver(() => Package)
export class VisibilityResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => [Reader], {
    nullable: true,
    description: "Who may read it while it is restricted, beside its owners. For the package's admins.",
  })
  readers(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<Reader[]> {
    return loadReaders(context, id);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => VisibilityPreview, {
    nullable: true,
    complexity: PREVIEW_COST,
    description: "What `setVisibility` would do. For the package's admins.",
  })
  visibilityPreview(
    @Root() pkg: PackageRow,
    @Arg('visibility', () => Visibility, { description: 'The one that it would get.' }) visibility: Visibility,
    @Ctx() context: Context,
  ): Preview {
    return previewOf(context, pkg, visibility);
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => SetVisibilityPayload, {
    nullable: true,
    description: 'Says who may read a package, from the next request on.',
  })
  async setVisibility(@Input(SetVisibilityInput) input: SetVisibilityInput, @Ctx() context: Context): Answer {
    return { package: await setVisibility(context, input.package, input.visibility) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AddReaderPayload, {
    nullable: true,
    description: "Lets a user, or a publisher's members, read a package while it is restricted.",
  })
  async addReader(@Input(ReaderInput) input: ReaderInput, @Ctx() context: Context): Answer {
    return { package: await addReader(context, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RemoveReaderPayload, { nullable: true, description: 'Undoes `addReader`.' })
  async removeReader(@Input(ReaderInput) input: ReaderInput, @Ctx() context: Context): Answer {
    return { package: await removeReader(context, input) };
  }
}

@Resolver(() => VisibilityPreview)
export class VisibilityPreviewResolver {
  @FieldResolver(() => Int, { description: 'How many active users read it now, and would not.' })
  losingUserCount(@Root() preview: Preview, @Ctx() context: Context): Promise<number> {
    return countLosers(context, preview);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => UserConnection, { nullable: true, description: 'Those users, by email. For server admins.' })
  losingUsers(
    @Root() preview: Preview,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<User>> {
    return loadLosers(context, preview, args);
  }

  @FieldResolver(() => PackageConnection, {
    description:
      'The dependents, indirect and unlisted ones included, that have a reader who would lose this dependency.',
  })
  dependents(
    @Root() preview: Preview,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadAffected(context, preview, args);
  }

  @FieldResolver(() => Int, { description: 'How many more such dependents there are, which the caller may not read.' })
  hiddenDependentCount(@Root() preview: Preview, @Ctx() context: Context): Promise<number> {
    return countHiddenAffected(context, preview);
  }

  @FieldResolver(() => [String], {
    complexity: PREVIEW_COST,
    description:
      'For `PUBLIC`: the packages here that it needs, also through others, and that anonymous users cannot fetch.',
  })
  unreachableDependencies(@Root() preview: Preview, @Ctx() context: Context): Promise<string[]> {
    return loadUnreachable(context, preview);
  }
}
