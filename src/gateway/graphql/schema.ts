import 'reflect-metadata';
import { printSchemaWithDirectives } from '@graphql-tools/utils';
import { buildSchema, specifiedDirectives, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type NonEmptyArray } from 'type-graphql';
import { UserResolver } from '../../accounts/user-resolver';
import { ViewerResolver } from '../../accounts/viewer-resolver';
import { ActivityResolver } from '../../activity/resolver';
import { AnalysisResolver } from '../../analysis/resolver';
import type { Class } from '../../api/decorators';
import { DateTimeScalar } from '../../api/scalars';
import { HostingResolver } from '../../hosting/resolver';
import { DependencyResolver, VersionDependenciesResolver } from '../../impact/dependency-resolver';
import { ImpactResolver, PackageImpactResolver, VersionImpactResolver } from '../../impact/resolver';
import { JobResolver } from '../../jobs/resolver';
import { ServerResolver } from '../../operations/resolver';
import { AdministrationResolver } from '../../packages/administration-resolver';
import { CatalogResolver } from '../../packages/catalog-resolver';
import { PackageResolver } from '../../packages/package-resolver';
import { VersionResolver } from '../../packages/version-resolver';
import { PublisherResolver } from '../../publishers/resolver';
import { PublishingResolver } from '../../publishing/resolver';
import { TrashResolver } from '../../trash/resolver';
import { authDirective, enforceAuthDirectives } from './auth-directive';

const RESOLVERS: NonEmptyArray<Class> = [
  ActivityResolver,
  AdministrationResolver,
  AnalysisResolver,
  CatalogResolver,
  DependencyResolver,
  HostingResolver,
  ImpactResolver,
  JobResolver,
  PackageImpactResolver,
  PackageResolver,
  PublisherResolver,
  PublishingResolver,
  ServerResolver,
  TrashResolver,
  UserResolver,
  VersionDependenciesResolver,
  VersionImpactResolver,
  VersionResolver,
  ViewerResolver,
];

export function createSchema(resolvers = RESOLVERS): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers,
    directives: [...specifiedDirectives, authDirective],
    scalarsMap: [{ type: Date, scalar: DateTimeScalar }],
    validate: false,
  });
  Object.assign(schema.getQueryType() ?? {}, { description: 'Everything that can be read.' });
  Object.assign(schema.getMutationType() ?? {}, {
    description: 'Everything that can be changed. Setting a state that already holds changes and logs nothing.',
  });
  // A misspelt directive builds, and guards nothing. Reading the SDL back rejects it.
  buildSchema(printSchemaWithDirectives(schema));
  return enforceAuthDirectives(schema);
}
