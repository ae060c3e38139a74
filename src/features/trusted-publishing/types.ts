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

@Type('Provenance', "The CI run that published a version, according to the run's signed OIDC token.")
export class ProvenanceType {
  @Field(() => CiProvider, { description: 'The CI system that ran the job.' })
  provider!: CiProvider;

  @Field({ description: 'The repository that the job ran in, such as `acme/widgets`.' })
  repository!: string;

  @Field({ description: "The commit's hash." })
  commit!: string;

  @Field({ description: 'The Git ref that the job ran for, such as `refs/tags/v1.2.3`.' })
  ref!: string;

  @Field({ description: "The URL of the commit's page." })
  commitUrl!: string;

  @Field({ description: "The URL of the CI run's page." })
  runUrl!: string;
}

@Type('TrustedPublisher', 'A trusted publishing rule, which lets matching CI jobs publish a package.')
export class TrustedPublisher {
  @Field(() => ID, { description: 'The id to pass to `removeTrustedPublisher` or `adoptTrustedPublisher`.' })
  id!: string;

  @Field({ description: 'The name of the package that the rule lets CI jobs publish.' })
  packageName!: string;

  @Field(() => CiProvider, { description: 'The CI system that the job must run on.' })
  provider!: CiProvider;

  @Field({ description: 'The repository that the job must run in, in lower case.' })
  repository!: string;

  @Field({
    description: "The pattern that the job's Git tag must match. `{{version}}` stands for the version being published.",
  })
  tagPattern!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The environment that the job must run in. Null allows any environment.',
  })
  environment!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The workflow file that must define the job. Null allows any file.',
  })
  workflow!: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The repository id that the rule is pinned to. The first publish pins the ids of the repository and its owner, so that another repository with the same name cannot publish. Null until then.',
  })
  repositoryId!: string | null;

  @Field({ description: 'The email address of the user who added or adopted the rule.' })
  addedBy!: string;

  @Field({
    description:
      'Whether the user who added the rule is no longer an admin of the package, or their credential was revoked. The CI jobs of an orphaned rule can still publish its package, but cannot read other restricted packages.',
  })
  isOrphaned!: boolean;

  @Field({ description: 'When the rule was added.' })
  createdAt!: Date;
}

export const TrustedPublisherConnection = connectionType('TrustedPublisher', TrustedPublisher);

@ArgsType()
export class TrustedPublishersArgs extends PageArgs {
  @Field(() => ID, { description: 'The id of the user who added the rules.' })
  addedById!: string;

  @Field(() => ID, { nullable: true, description: "Only the rules of this publisher's packages." })
  publisherId?: string | null;
}

@InputType({ description: 'A new trusted publishing rule. A CI job must match all of its conditions.' })
export class AddTrustedPublisherInput extends PackageInput {
  @Field(() => CiProvider, { description: 'The CI system that the job must run on.' })
  provider!: CiProvider;

  @Field({ description: 'The repository that the job must run in, such as `acme/widgets`.' })
  repository!: string;

  @Field({
    description:
      "The pattern that the job's Git tag must match, such as `v{{version}}`. It must contain `{{version}}` exactly once.",
  })
  tagPattern!: string;

  @Field(() => String, { nullable: true, description: 'The environment that the job must run in.' })
  environment?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The workflow file that must define the job, such as `publish.yml`.',
  })
  workflow?: string | null;
}

@InputType({ description: 'Identifies a trusted publishing rule.' })
export class TrustedPublisherInput extends PackageInput {
  @Field(() => ID, { description: "The rule's id." })
  id!: string;
}

@InputType({ description: 'Whether only trusted CI jobs may publish a package.' })
export class SetTrustedPublishingRequiredInput extends PackageInput {
  @Field({
    description:
      'Set to true to let only trusted CI jobs publish the package, or to false to let users publish it too.',
  })
  isRequired!: boolean;
}
