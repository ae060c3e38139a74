import { Field, ID, InputType, registerEnumType } from 'type-graphql';
import { PublisherRole } from '../../core/db/entities/publishers';
import { connectionType } from '../../core/schema/connection';
import { payloadType, Type, type Class } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';

registerEnumType(PublisherRole, {
  name: 'PublisherRole',
  description: 'What a member of a publisher may do.',
  valuesConfig: {
    MEMBER: { description: "Publishes versions of the publisher's packages." },
    ADMIN: { description: "Publishes and administers the publisher's packages, and manages its members." },
  },
});

@Type('Publisher', 'A team that owns packages.')
export class Publisher {
  @Field(() => ID, { description: "The publisher's id, such as `mobile` or `example.com`." })
  id!: string;

  @Field({ description: 'The name shown to readers.' })
  displayName!: string;

  @Field({ description: 'When the publisher was created.' })
  createdAt!: Date;
}

export const PublisherConnection = connectionType('Publisher', Publisher);

export const publisherPayload = (mutation: string): Class =>
  payloadType(mutation, 'publisher', () => Publisher, 'The publisher after the change.');

@Type('PublisherMember', 'A user who belongs to a publisher.')
export class PublisherMember {
  @Field(() => ID, { description: "The user's id." })
  userId!: string;

  @Field({ description: "The user's email." })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field({ description: "The user's name." })
  displayName!: string;

  @Field(() => PublisherRole, { description: "The user's role in this publisher." })
  role!: PublisherRole;

  @Field({
    description:
      "Whether the membership comes from the publisher's single sign-on `group`, and ends when the user leaves that group. `setPublisherMember` makes a membership independent of the group.",
  })
  isFromGroup!: boolean;

  @Field({
    description: 'Whether the member is a guest, who only reads the packages that name this publisher as a reader.',
  })
  isGuest!: boolean;
}

@InputType({ description: 'A new publisher.' })
export class CreatePublisherInput {
  @Field(() => ID, {
    description: "The publisher's id, made of lower-case letters, digits, `-` and `.`. It cannot be changed later.",
  })
  id!: string;

  @Field({ description: 'The name shown to readers.' })
  displayName!: string;
}

@InputType({ description: 'Identifies a publisher.' })
export class PublisherInput {
  @Field(() => ID, { description: "The publisher's id." })
  publisherId!: string;
}

@InputType({ description: "A publisher's new name." })
export class RenamePublisherInput extends PublisherInput {
  @Field({ description: 'The name shown to readers.' })
  displayName!: string;
}

@InputType({ description: 'Identifies a member of a publisher.' })
export class PublisherMemberInput extends PublisherInput {
  @Field(() => ID, { description: "The user's id or email." })
  userId!: string;
}

@InputType({ description: "A user's role within a publisher." })
export class SetPublisherMemberInput extends PublisherMemberInput {
  @Field(() => PublisherRole, { description: 'The role to give the user in this publisher.' })
  role!: PublisherRole;
}
