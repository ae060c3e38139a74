import { Ctx, Field, FieldResolver, Int, Query, Resolver } from 'type-graphql';
import { can } from '../../core/auth/policy';
import { CiProvider } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { checkHealth } from './health';
import { readMetrics } from './metrics';

@Type('Server', 'What a client needs to know about this registry.')
class Server {
  @Field({ description: "The registry's hosted URL, exactly as `dart pub` needs it." })
  url!: string;

  @Field({ description: 'Whether all packages that are not restricted can be read without a credential.' })
  allowsAnonymousRead!: boolean;

  @Field({ description: 'Whether a server admin can make a package `PUBLIC`.' })
  allowsPublicPackages!: boolean;

  @Field({ description: 'Whether users can sign in with single sign-on.' })
  offersSingleSignOn!: boolean;

  @Field({ description: 'Whether users other than the owner can sign in with a password.' })
  allowsPasswordSignIn!: boolean;

  @Field(() => [CiProvider], { description: 'The CI systems that a package can trust.' })
  ciProviders!: CiProvider[];

  @Field(() => Int, { description: 'For how many days a deletion can be undone.' })
  trashDays!: number;

  @Field({ description: 'Whether the caller, with this credential, may manage users and publishers.' })
  viewerCanAdminister!: boolean;
}

@Resolver(() => Server)
export class ServerResolver {
  @Auth('PUBLIC')
  @Query(() => Server, { description: 'Information about this registry.' })
  server(@Ctx() { baseUrl, config, principal }: Context): Server {
    return {
      url: baseUrl,
      allowsAnonymousRead: config.anonymousRead,
      allowsPublicPackages: config.publicPackages,
      offersSingleSignOn: config.oidc !== undefined,
      allowsPasswordSignIn: config.passwordSignIn,
      ciProviders: Object.values(CiProvider).filter((provider) => config.ciIssuers[provider]),
      trashDays: config.trashDays,
      viewerCanAdminister: can(principal, 'ADMINISTER_SERVER'),
    };
  }

  @Auth('INSPECT_SERVER')
  @Query(() => String, {
    complexity: 10_000,
    description: 'The metrics of the node that handles this request, in the Prometheus text format.',
  })
  metrics(@Ctx() context: Context): Promise<string> {
    return readMetrics(context);
  }

  @FieldResolver(() => String, {
    complexity: 10_000,
    description:
      "The server's health: `ok`, or `read_only` while the database accepts no writes. The field fails with an error while the database or the file store is down.",
  })
  status(@Ctx() context: Context): Promise<string> {
    return checkHealth(context);
  }
}
