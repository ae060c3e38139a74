import { Field, ID, InputType } from 'type-graphql';
import { connectionType } from '../../core/schema/connection';
import { payloadType, Type, type Class } from '../../core/schema/decorators';
import { PackageInput } from '../packages/inputs';

@Type('Advisory', 'A known flaw in some versions of a package. `dart pub get` warns whoever resolves one of them.')
export class Advisory {
  @Field(() => ID, { description: 'Such as `x_PUBGATE-1a2b3c4d-5e6f`, as `ignored_advisories` in a pubspec takes it.' })
  id!: string;

  @Field({ description: 'The flaw, in one line.' })
  summary!: string;

  @Field({ description: 'The versions that have it, as a constraint. It covers those that are published later too.' })
  affected!: string;

  @Field(() => String, { nullable: true, complexity: 20, description: 'More about it, in Markdown.' })
  details!: string | null;

  @Field(() => [String], { description: 'Its ids elsewhere, such as a CVE.' })
  aliases!: string[];

  @Field({ description: 'When it was published.' })
  createdAt!: Date;

  @Field({ description: 'When it was last edited.' })
  modifiedAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When it was withdrawn. `dart pub` is then no longer told of it.' })
  withdrawnAt!: Date | null;
}

export const AdvisoryConnection = connectionType('Advisory', Advisory);

export const advisoryPayload = (mutation: string): Class =>
  payloadType(mutation, 'advisory', () => Advisory, 'The advisory as it is now.');

const SUMMARY = 'One line of up to 200 characters.';
const AFFECTED = 'A version constraint that matches at least one version, such as `>=1.2.0 <1.2.3`.';

@InputType({ description: 'What an advisory may have.' })
class AdvisoryExtras extends PackageInput {
  @Field(() => String, { nullable: true, description: 'Markdown of up to 20,000 characters.' })
  details?: string | null;

  @Field(() => [String], { nullable: true, description: 'Up to 20 other ids, such as `CVE-2026-1234`.' })
  aliases?: string[] | null;
}

@InputType({ description: 'A new advisory.' })
export class CreateAdvisoryInput extends AdvisoryExtras {
  @Field({ description: SUMMARY })
  summary!: string;

  @Field({ description: AFFECTED })
  affected!: string;
}

@InputType({ description: 'Changes to an advisory. An omitted field stays as it is.' })
export class UpdateAdvisoryInput extends AdvisoryExtras {
  @Field(() => ID, { description: "The advisory's id." })
  id!: string;

  @Field(() => String, { nullable: true, description: SUMMARY })
  summary?: string | null;

  @Field(() => String, { nullable: true, description: AFFECTED })
  affected?: string | null;
}

@InputType({ description: 'Names an advisory.' })
export class AdvisoryInput extends PackageInput {
  @Field(() => ID, { description: "The advisory's id." })
  id!: string;
}
