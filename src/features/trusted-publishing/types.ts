import { ArgsType, Field, ID, InputType, registerEnumType } from 'type-graphql';
import { CiProvider } from '../../core/db/entities/packages';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { PackageInput } from '../packages/inputs';

registerEnumType(CiProvider, {
  name: 'CiProvider',
  description: 'A CI system whose jobs can publish with their own OIDC token.',
  valuesConfig: { GITHUB: { description: 'GitHub Actions.' }, GITLAB: { description: 'GitLab CI.' } },
});

@Type('Provenance', 'The CI run that published a version, as its issuer vouched.')
export class ProvenanceType {
  @Field(() => CiProvider, { description: 'Where it ran.' })
  provider!: CiProvider;

  @Field({ description: 'Such as `acme/widgets`.' })
  repository!: string;

  @Field({ description: "The commit's hash." })
  commit!: string;

  @Field({ description: 'Such as `refs/tags/v1.2.3`.' })
  ref!: string;

  @Field({ description: "The commit's page." })
  commitUrl!: string;

  @Field({ description: "The run's page." })
  runUrl!: string;
}

@Type('TrustedPublisher', 'A rule under which a CI job may publish a package.')
export class TrustedPublisher {
  @Field(() => ID, { description: 'What `removeTrustedPublisher` takes.' })
  id!: string;

  @Field({ description: 'The package that it is for.' })
  packageName!: string;

  @Field(() => CiProvider, { description: 'Where the job runs.' })
  provider!: CiProvider;

  @Field({ description: 'In lower case.' })
  repository!: string;

  @Field({ description: "The job's tag must be this, filled in with the version." })
  tagPattern!: string;

  @Field(() => String, { nullable: true, description: 'The environment that the job must run in. Null: any.' })
  environment!: string | null;

  @Field(() => String, { nullable: true, description: 'The file that must define the job. Null: any.' })
  workflow!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The repository's id, pinned with its owner's at the first publish.",
  })
  repositoryId!: string | null;

  @Field({ description: 'The email of who added it.' })
  addedBy!: string;

  @Field({
    description:
      'Whether the user who added the rule is no longer an admin of the package, or their credential was revoked. An orphaned rule still publishes its package, but reads no other restricted package.',
  })
  isOrphaned!: boolean;

  @Field({ description: 'When it was added.' })
  createdAt!: Date;
}

export const TrustedPublisherConnection = connectionType('TrustedPublisher', TrustedPublisher);

@ArgsType()
export class TrustedPublishersArgs extends PageArgs {
  @Field(() => ID, { description: "The user's id." })
  addedById!: string;

  @Field(() => ID, { nullable: true, description: "Only the rules of this publisher's packages." })
  publisherId?: string | null;
}

@InputType({ description: 'A new rule. A job must match all of it.' })
export class AddTrustedPublisherInput extends PackageInput {
  @Field(() => CiProvider, { description: 'Where the job runs.' })
  provider!: CiProvider;

  @Field({ description: 'Such as `acme/widgets`.' })
  repository!: string;

  @Field({ description: 'With one `{{version}}`, such as `v{{version}}`.' })
  tagPattern!: string;

  @Field(() => String, { nullable: true, description: 'The environment that the job must run in.' })
  environment?: string | null;

  @Field(() => String, { nullable: true, description: 'The file that must define the job, such as `publish.yml`.' })
  workflow?: string | null;
}

@InputType({ description: 'Names a rule.' })
export class TrustedPublisherInput extends PackageInput {
  @Field(() => ID, { description: "The rule's id." })
  id!: string;
}

@InputType({ description: 'Whether people may publish a package.' })
export class SetTrustedPublishingRequiredInput extends PackageInput {
  @Field({ description: 'True refuses the tokens of people.' })
  isRequired!: boolean;
}
