import { Args, ArgsType, Ctx, Field, Query, Resolver } from 'type-graphql';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { JsonScalar } from '../../core/schema/scalars';
import { hostedAdvisories, hostedArchive, hostedListing, hostedVersion } from './hosted';

@ArgsType()
class HostedPackageArgs {
  @Field({ description: "The package's name." })
  package!: string;
}

@ArgsType()
class HostedVersionArgs extends HostedPackageArgs {
  @Field({ description: 'The version number, such as `1.2.3`.' })
  version!: string;
}

@Type('ArchiveFile', 'An archive in the file store.')
class ArchiveFile {
  @Field({ description: "The archive's key in the file store. The key grants no access." })
  key!: string;

  @Field({ description: "The archive's SHA-256, in hex." })
  sha256!: string;

  @Field({ description: "The archive's size in bytes." })
  size!: number;
}

/** A listing is not paginated, so its high cost allows only a few listings in one request. */
const LISTING_COST = 10_000;

/** The queries behind the read routes of the pub protocol. */
@Resolver()
export class HostingResolver {
  @Auth('READ_PACKAGE', 'package')
  @Query(() => String, {
    complexity: LISTING_COST,
    description: 'The listing of a local or a proxied package, as the JSON text that `dart pub` reads.',
  })
  hostedListing(@Args(() => HostedPackageArgs) args: HostedPackageArgs, @Ctx() context: Context): Promise<string> {
    return hostedListing(context, args.package);
  }

  @Auth('READ_PACKAGE', 'package')
  @Query(() => String, {
    complexity: LISTING_COST,
    description: "One version's entry from `hostedListing`, as JSON text.",
  })
  hostedVersion(@Args(() => HostedVersionArgs) args: HostedVersionArgs, @Ctx() context: Context): Promise<string> {
    return hostedVersion(context, args.package, args.version);
  }

  @Auth('READ_PACKAGE', 'package')
  @Query(() => JsonScalar, {
    complexity: LISTING_COST,
    description: "A local or a proxied package's security advisories, in the OSV format that `dart pub` reads.",
  })
  hostedAdvisories(@Args(() => HostedPackageArgs) args: HostedPackageArgs, @Ctx() context: Context): Promise<object> {
    return hostedAdvisories(context, args.package);
  }

  @Auth('READ_PACKAGE', 'package')
  @Query(() => ArchiveFile, {
    complexity: LISTING_COST,
    description: 'Locates the archive that the server sends when a version is downloaded.',
  })
  hostedArchive(@Args(() => HostedVersionArgs) args: HostedVersionArgs, @Ctx() context: Context): Promise<ArchiveFile> {
    return hostedArchive(context, args.package, args.version);
  }
}
