import { type PubSub } from 'type-graphql';
import {
  AdvisoryResolver,
  PackageAdvisoriesResolver,
  VersionAdvisoriesResolver,
} from '../../features/advisories/resolver';
import { ApiDiffResolver, VersionDiffResolver } from '../../features/api-diff/resolver';
import { ContentsResolver, ExampleResolver, PackageFileResolver } from '../../features/contents/resolver';
import { AttentionResolver, DependencyHealthResolver, UsageResolver } from '../../features/dependency-health/resolver';
import {
  DownloadsResolver,
  PackageDownloadsResolver,
  VersionDownloadsResolver,
} from '../../features/downloads/resolver';
import { OverviewResolver, PublisherAbilityResolver, SetupResolver } from '../../features/overview/resolver';
import { ServiceAccountResolver } from '../../features/service-accounts/resolver';
import { SubscriptionResolver } from '../../features/subscriptions/resolver';
import { DeliveryResolver, WebhookResolver } from '../../features/webhooks/resolver';
import 'reflect-metadata';
import { printSchemaWithDirectives } from '@graphql-tools/utils';
import { buildSchema, specifiedDirectives, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type NonEmptyArray } from 'type-graphql';
import type { Class } from '../../core/schema/decorators';
import { DateTimeScalar } from '../../core/schema/scalars';
import { CredentialResolver, SessionResolver } from '../../features/accounts/credential-resolver';
import { InvitationResolver } from '../../features/accounts/invitation-resolver';
import { LeftBehindResolver, UserResolver } from '../../features/accounts/user-resolver';
import { ViewerResolver } from '../../features/accounts/viewer-resolver';
import { ActivityResolver } from '../../features/activity/resolver';
import { AnalysisResolver } from '../../features/analysis/resolver';
import { HostingResolver } from '../../features/hosting/resolver';
import { DependencyResolver, VersionDependenciesResolver } from '../../features/impact/dependency-resolver';
import { ImpactResolver, PackageImpactResolver, VersionImpactResolver } from '../../features/impact/resolver';
import { JobResolver } from '../../features/jobs/resolver';
import { LeavingResolver } from '../../features/leaving/resolver';
import { ServerResolver } from '../../features/operations/resolver';
import { AdministrationResolver } from '../../features/packages/administration-resolver';
import { CatalogResolver } from '../../features/packages/catalog-resolver';
import { PackageResolver } from '../../features/packages/package-resolver';
import { VersionResolver } from '../../features/packages/version-resolver';
import { PublisherResolver } from '../../features/publishers/resolver';
import { PublishingResolver } from '../../features/publishing/resolver';
import { PublisherGroupResolver, SingleSignOnResolver } from '../../features/single-sign-on/resolver';
import { TrashResolver } from '../../features/trash/resolver';
import { ProvenanceResolver, TrustedPublishingResolver } from '../../features/trusted-publishing/resolver';
import { VisibilityPreviewResolver, VisibilityResolver } from '../../features/visibility/resolver';
import { authDirective, enforceAuthDirectives } from './auth-directive';
import { meterFields } from './metering';

const RESOLVERS: NonEmptyArray<Class> = [
  ActivityResolver,
  AdministrationResolver,
  AdvisoryResolver,
  AnalysisResolver,
  ApiDiffResolver,
  AttentionResolver,
  CatalogResolver,
  ContentsResolver,
  CredentialResolver,
  DeliveryResolver,
  DependencyHealthResolver,
  DependencyResolver,
  DownloadsResolver,
  ExampleResolver,
  HostingResolver,
  ImpactResolver,
  InvitationResolver,
  JobResolver,
  LeavingResolver,
  LeftBehindResolver,
  OverviewResolver,
  PackageAdvisoriesResolver,
  PackageDownloadsResolver,
  PackageFileResolver,
  PackageImpactResolver,
  PackageResolver,
  ProvenanceResolver,
  PublisherAbilityResolver,
  PublisherGroupResolver,
  PublisherResolver,
  PublishingResolver,
  ServerResolver,
  ServiceAccountResolver,
  SessionResolver,
  SetupResolver,
  SingleSignOnResolver,
  SubscriptionResolver,
  TrashResolver,
  TrustedPublishingResolver,
  UsageResolver,
  UserResolver,
  VersionAdvisoriesResolver,
  VersionDependenciesResolver,
  VersionDiffResolver,
  VersionDownloadsResolver,
  VersionImpactResolver,
  VersionResolver,
  ViewerResolver,
  VisibilityPreviewResolver,
  VisibilityResolver,
  WebhookResolver,
];

export function createSchema(resolvers = RESOLVERS): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers,
    directives: [...specifiedDirectives, authDirective],
    scalarsMap: [{ type: Date, scalar: DateTimeScalar }],
    validate: false,
    // TypeGraphQL requires a PubSub, but it is unused. Events come from the activity log, so that they reach every
    // node.
    pubSub: {} as PubSub,
  });
  Object.assign(schema.getSubscriptionType() ?? {}, {
    description: 'Live events, over the graphql-ws protocol at this same URL.',
  });
  Object.assign(schema.getQueryType() ?? {}, { description: 'Everything that can be read.' });
  Object.assign(schema.getMutationType() ?? {}, {
    description:
      'Everything that can be changed. A mutation that sets a value to its current state changes nothing and logs nothing.',
  });
  // A schema with a misspelt directive builds without error and protects nothing. Parsing the printed SDL catches that.
  buildSchema(printSchemaWithDirectives(schema));
  return meterFields(enforceAuthDirectives(schema));
}
