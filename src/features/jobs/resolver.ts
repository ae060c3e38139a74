import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Int,
  Query,
  registerEnumType,
  Resolver,
  Root,
} from 'type-graphql';
import { JobKind, JobStatus, type JobRow } from '../../core/db/entities/analysis';
import type { Page } from '../../core/db/pages';
import { connectionType, PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { loadVersionById } from '../packages/loaders';
import { Version } from '../packages/types';
import { loadJobs } from './loaders';

registerEnumType(JobKind, {
  name: 'JobKind',
  description: 'What a background job produces.',
  valuesConfig: { CONTENTS: { description: "The example, screenshots and other files that a version's page shows." } },
});
registerEnumType(JobStatus, {
  name: 'JobStatus',
  description: 'The status of a background job. A job that is waiting for a retry is `PENDING`.',
});

@Type('Job', 'Background work for one version.')
class Job {
  @Field(() => ID, { description: "The job's id. It stays the same when the job is requested again." })
  id!: string;

  @Field(() => JobKind, { description: 'What the job produces.' })
  kind!: JobKind;

  @Field(() => JobStatus, { description: "The job's status." })
  status!: JobStatus;

  @Field(() => Int, { description: 'How many times the job has started since it was last requested.' })
  attempts!: number;

  @Field(() => String, { nullable: true, description: "Why the job's last attempt failed." })
  error!: string | null;

  @Field({ description: "When the job's status last changed." })
  updatedAt!: Date;
}

const JobConnection = connectionType('Job', Job);

@ArgsType()
class JobsArgs extends PageArgs {
  @Field(() => JobStatus, { nullable: true, description: 'Only jobs with this status.' })
  status?: JobStatus | null;

  @Field(() => [JobKind], { nullable: true, description: 'Only jobs of these kinds: `SCORE` and `DOCS` by default.' })
  kinds?: JobKind[] | null;
}

@Resolver(() => Job)
export class JobResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => JobConnection, { description: 'The jobs of all versions, the most recently requested first.' })
  jobs(@Args(() => JobsArgs) args: JobsArgs, @Ctx() context: Context): Promise<Page<Job>> {
    return loadJobs(context, args);
  }

  @FieldResolver(() => Version, { description: 'The version that the job works on.' })
  version(@Root() { versionId }: JobRow, @Ctx() context: Context): Promise<Version | null> {
    return loadVersionById(context, versionId);
  }
}
