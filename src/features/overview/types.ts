import { ArgsType, Field, Int } from 'type-graphql';
import { PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

@Type('Storage', 'The space used in the file store, in bytes. Items in the trash count until they are erased.')
class Storage {
  @Field({ description: 'The bytes used by the archives of published versions.' })
  archives!: number;

  @Field({ description: 'The bytes used by API docs.' })
  docs!: number;

  @Field({ description: 'The bytes used by the images and other files that package pages show.' })
  pages!: number;

  @Field({ description: 'The bytes used by cached archives of proxied packages.' })
  proxied!: number;
}

@Type('Overview', 'Statistics about the whole registry.')
export class Overview {
  @Field(() => Int, {
    description: 'The number of packages that are not deleted, including unlisted and restricted packages.',
  })
  packageCount!: number;

  @Field(() => Int, { description: 'The number of packages that no user or CI job can publish.' })
  unpublishableCount!: number;

  @Field(() => Int, {
    description: 'The number of versions, without deleted versions and versions of deleted packages.',
  })
  versionCount!: number;

  @Field(() => Int, { description: 'The number of active users.' })
  userCount!: number;

  @Field(() => Int, { description: 'The number of downloads of all packages, today and in the 29 days before.' })
  downloadsLast30Days!: number;

  @Field(() => Int, { description: 'The number of jobs that are queued or running.' })
  pendingJobCount!: number;

  @Field(() => Int, { description: 'The number of jobs that failed and will not be retried.' })
  failedJobCount!: number;

  @Field(() => Storage, { description: 'The space used in the file store.' })
  storage!: Storage;
}

@Type('Setup', 'Which of the first steps of setting up a registry are done.')
export class Setup {
  @Field({ description: 'Whether a package has been published.' })
  hasPackage!: boolean;

  @Field({ description: 'Whether a person other than the owner has an account.' })
  hasColleague!: boolean;

  @Field({ description: 'Whether there is a trusted publishing rule, or a service account with a rule or a token.' })
  hasCi!: boolean;

  @Field({ description: 'Whether `PUBGATE_URL` is set.' })
  hasUrl!: boolean;

  @Field({ description: 'Whether the registry proxies an upstream server.' })
  hasProxy!: boolean;

  @Field(() => Date, { nullable: true, description: 'When `pubgate backup` last succeeded. Null if it never has.' })
  backedUpAt!: Date | null;
}

@ArgsType()
export class AllPackagesArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Only packages whose name contains this text.' })
  nameContains?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'If true, only packages that somebody can publish. If false, only packages that nobody can publish.',
  })
  canBePublished?: boolean | null;
}
