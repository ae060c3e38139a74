import { Field, ID, InputType } from 'type-graphql';
import { connectionType } from '../../core/schema/connection';
import { payloadType, Type, type Class } from '../../core/schema/decorators';
import { PackageInput } from '../packages/inputs';

@Type(
  'Advisory',
  'A security advisory for some versions of a package. `dart pub get` warns users who resolve an affected version.',
)
export class Advisory {
  @Field(() => ID, {
    description:
      "The advisory's id, such as `x_PUBGATE-1a2b3c4d-5e6f`. Add it to `ignored_advisories` in a pubspec to silence the warning.",
  })
  id!: string;

  @Field({ description: 'A one-line summary of the problem.' })
  summary!: string;

  @Field({
    description:
      'The affected versions, as a version constraint. It also covers matching versions that are published later.',
  })
  affected!: string;

  @Field(() => String, {
    nullable: true,
    complexity: 20,
    description: 'A longer description of the problem, in Markdown.',
  })
  details!: string | null;

  @Field(() => [String], { description: 'The ids of the same problem in other databases, such as a CVE id.' })
  aliases!: string[];

  @Field({ description: 'When the advisory was published.' })
  createdAt!: Date;

  @Field({ description: 'When the advisory was last changed.' })
  modifiedAt!: Date;

  @Field(() => Date, {
    nullable: true,
    description: 'When the advisory was withdrawn, or null. `dart pub` does not warn about a withdrawn advisory.',
  })
  withdrawnAt!: Date | null;
}

export const AdvisoryConnection = connectionType('Advisory', Advisory);

export const advisoryPayload = (mutation: string): Class =>
  payloadType(mutation, 'advisory', () => Advisory, 'The advisory after the change.');

const SUMMARY = 'A one-line summary of the problem, of up to 200 characters.';
const AFFECTED =
  'The affected versions, as a constraint such as `>=1.2.0 <1.2.3`. It must match at least one published version.';

@InputType({ description: 'The optional fields of a security advisory.' })
class AdvisoryExtras extends PackageInput {
  @Field(() => String, {
    nullable: true,
    description: 'A longer description of the problem, in Markdown, of up to 20,000 characters.',
  })
  details?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Up to 20 ids of the same problem in other databases, such as `CVE-2026-1234`.',
  })
  aliases?: string[] | null;
}

@InputType({ description: 'A new security advisory.' })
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

@InputType({ description: 'Identifies a security advisory.' })
export class AdvisoryInput extends PackageInput {
  @Field(() => ID, { description: "The advisory's id." })
  id!: string;
}
