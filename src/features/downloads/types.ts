import { Field, Int } from 'type-graphql';
import { connectionType } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';

@Type('VersionDownloads', "One version's share of a week.")
class VersionDownloads {
  @Field({ description: 'Such as `1.2.3`.' })
  version!: string;

  @Field(() => Int, { description: 'How often its archive was sent.' })
  count!: number;
}

@Type('DownloadWeek', 'Seven days, in UTC.')
export class DownloadWeek {
  @Field({ description: 'The start of its first day.' })
  start!: Date;

  @Field(() => Int, { description: 'Of all versions together.' })
  count!: number;

  @Field(() => [VersionDownloads], {
    description: 'The 5 versions that were fetched most in all the weeks together, highest first.',
  })
  versions!: VersionDownloads[];
}

@Type(
  'Downloads',
  'How often archives were sent, up to 10 seconds ago. `dart pub` keeps what it has fetched, so this is less than their use.',
)
export class Downloads {}

@Type('Downloader', 'Someone who fetched an archive in the last 90 days.')
export class Downloader {
  @Field({ description: "The user's email." })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The token that was used, which may be gone. Null for a browser.',
  })
  tokenName!: string | null;

  @Field({ description: 'When they last did.' })
  lastDownloadedAt!: Date;
}

export const DownloaderConnection = connectionType('Downloader', Downloader);
