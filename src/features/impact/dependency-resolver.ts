import { Ctx, Field, FieldResolver, Resolver, Root } from 'type-graphql';
import type { VersionRow } from '../../core/db/entities/packages';
import { type Context } from '../../core/schema/context';
import { Type } from '../../core/schema/decorators';
import type { Dependency as Declared } from '../../dart/pub/dependencies';
import { Package, Version } from '../packages/types';
import { isUnhosted, loadDependencies, loadTarget } from './dependents';

@Type('Dependency', "An entry of a pubspec's `dependencies`.")
export class Dependency {
  @Field({ description: "The package's name." })
  name!: string;

  @Field({ description: 'The version constraint as written in the pubspec, or `any` if there is none.' })
  constraint!: string;

  @Field({ description: 'The source of the dependency: `hosted`, `git` or `sdk`.' })
  source!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The server URL that the dependency gives under `hosted:`, if any.',
  })
  hostedUrl!: string | null;
}

@Resolver(() => Dependency)
export class DependencyResolver {
  @FieldResolver(() => Package, {
    nullable: true,
    description:
      'The package on this server that the dependency refers to. Null if there is none that the caller may read.',
  })
  package(@Root() dependency: Declared, @Ctx() context: Context): Promise<Package | null> {
    return loadTarget(context, dependency);
  }

  @FieldResolver(() => Boolean, {
    description:
      'Whether the dependency names a package of this server without `hosted:`. Unless a consumer sets `PUB_HOSTED_URL`, `dart pub` then looks for it on pub.dev. A package that the caller may not read counts only if its name is under `PUBGATE_LOCAL_PREFIXES`.',
  })
  lacksHosted(@Root() dependency: Declared, @Ctx() context: Context): Promise<boolean> {
    return isUnhosted(context, dependency);
  }
}

@Resolver(() => Version)
export class VersionDependenciesResolver {
  @FieldResolver(() => [Dependency], {
    complexity: 10,
    description: "The version's dependencies, without dev dependencies.",
  })
  dependencies(@Root() version: VersionRow, @Ctx() context: Context): Promise<Dependency[]> {
    return loadDependencies(context, version);
  }
}
