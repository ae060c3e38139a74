import { ArgsType, Field, Int } from 'type-graphql';
import { PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

@Type('Storage', 'What the file store holds, in bytes. The trash counts until it is erased.')
class Storage {
  @Field({ description: 'The archives of published versions.' })
  archives!: number;

  @Field({ description: 'API docs.' })
  docs!: number;

  @Field({ description: 'The images and other files that package pages show.' })
  pages!: number;

  @Field({ description: 'Copies of proxied archives.' })
  proxied!: number;
}

@Type('Overview', 'The registry in figures.')
export class Overview {
  @Field(() => Int, { description: 'Packages that are not deleted, unlisted and restricted ones included.' })
  packageCount!: number;

  @Field(() => Int, { description: 'Those of them that nobody can publish.' })
  unpublishableCount!: number;

  @Field(() => Int, { description: 'Their versions.' })
  versionCount!: number;

  @Field(() => Int, { description: 'Active users.' })
  userCount!: number;

  @Field(() => Int, { description: 'Of all packages, today and in the 29 days before.' })
  downloadsLast30Days!: number;

  @Field(() => Int, { description: 'Jobs that wait or run.' })
  pendingJobCount!: number;

  @Field(() => Int, { description: 'Jobs that have failed for good.' })
  failedJobCount!: number;

  @Field(() => Storage, { description: 'The size of the files.' })
  storage!: Storage;
}

@ArgsType()
export class AllPackagesArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Only those with this text in their name.' })
  nameContains?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Only those that somebody, or that nobody, can publish.' })
  canBePublished?: boolean | null;
}
