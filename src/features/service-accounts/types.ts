import { Field, ID, InputType } from 'type-graphql';
import { Role, Scope } from '../../core/db/entities/accounts';
import { CiProvider } from '../../core/db/entities/packages';
import { Type } from '../../core/schema/decorators';
import { UserInput } from '../accounts/inputs';

const REF_PATTERN =
  "The pattern that the job's Git ref must match, such as `refs/heads/main` or `refs/*`. A `*` matches any text, including slashes.";

@Type('ServiceAccountRule', 'A rule that lets matching CI jobs act as a service account without a stored secret.')
export class ServiceAccountRule {
  @Field(() => ID, {
    description:
      "The id to pass to `removeServiceAccountRule`. The activity log shows it as the id of the job's token.",
  })
  id!: string;

  @Field(() => CiProvider, { description: 'The CI system that the job must run on.' })
  provider!: CiProvider;

  @Field({ description: 'The repository that the job must run in, in lower case.' })
  repository!: string;

  @Field({ description: REF_PATTERN })
  refPattern!: string;

  @Field(() => [Scope], { description: "What the job may do. A pull request's job can only read." })
  scopes!: Scope[];

  @Field(() => String, {
    nullable: true,
    description:
      "The repository id that the rule is pinned to, so that another repository with the same name cannot use it. Null until a job's first request.",
  })
  repositoryId!: string | null;

  @Field({ description: 'When the rule was added.' })
  createdAt!: Date;
}

@InputType({ description: 'A new service account.' })
export class CreateServiceAccountInput {
  @Field({
    description: "1 to 64 lower-case letters, digits, `_` and `-`. The account's address is `<name>@service.invalid`.",
  })
  name!: string;

  @Field(() => Role, { description: '`GUEST`, `VIEWER` or `MEMBER`.' })
  role!: Role;
}

@InputType({ description: 'A new rule for a service account. A CI job must match all of its conditions.' })
export class AddServiceAccountRuleInput extends UserInput {
  @Field(() => CiProvider, { description: 'The CI system that the job must run on.' })
  provider!: CiProvider;

  @Field({ description: 'The repository that the job must run in, such as `acme/widgets`.' })
  repository!: string;

  @Field({ description: REF_PATTERN })
  refPattern!: string;

  @Field(() => [Scope], { description: '`READ`, or `READ` and `PUBLISH`.' })
  scopes!: Scope[];
}

@InputType({ description: 'Identifies a rule of a service account.' })
export class ServiceAccountRuleInput extends UserInput {
  @Field(() => ID, { description: "The rule's id." })
  id!: string;
}
