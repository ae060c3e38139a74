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
    ADMIN: { description: 'Also administers those packages, and manages the members.' },
  },
});

@Type('Publisher', 'A team that owns packages.')
export class Publisher {
  @Field(() => ID, { description: 'Such as `mobile` or `example.com`.' })
  id!: string;

  @Field({ description: 'The name shown to readers.' })
  displayName!: string;

  @Field({ description: 'When it was created.' })
  createdAt!: Date;
}

export const PublisherConnection = connectionType('Publisher', Publisher);

export const publisherPayload = (mutation: string): Class =>
  payloadType(mutation, 'publisher', () => Publisher, 'The publisher as it is now.');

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

  @Field(() => PublisherRole, { description: 'Their role in this publisher.' })
  role!: PublisherRole;

  @Field({
    description:
      "Whether they are a member only while they are in the publisher's `group`. `setPublisherMember` ends that.",
  })
  isFromGroup!: boolean;
}

@InputType({ description: 'A new publisher.' })
export class CreatePublisherInput {
  @Field(() => ID, { description: 'Lower-case letters, digits, `-` and `.`. It cannot be changed.' })
  id!: string;

  @Field({ description: 'The name shown to readers.' })
  displayName!: string;
}

@InputType({ description: 'Names a publisher.' })
export class PublisherInput {
  @Field(() => ID, { description: "The publisher's id." })
  publisherId!: string;
}

@InputType({ description: "A publisher's new name." })
export class RenamePublisherInput extends PublisherInput {
  @Field({ description: 'The name shown to readers.' })
  displayName!: string;
}

@InputType({ description: 'Names a user within a publisher.' })
export class PublisherMemberInput extends PublisherInput {
  @Field(() => ID, { description: "The user's id or email." })
  userId!: string;
}

@InputType({ description: "A user's role within a publisher." })
export class SetPublisherMemberInput extends PublisherMemberInput {
  @Field(() => PublisherRole, { description: 'The role to give them.' })
  role!: PublisherRole;
}
