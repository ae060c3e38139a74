import { Field, Int } from 'type-graphql';
import { connectionType } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';

@Type('VersionDownloads', "One version's downloads in one week.")
class VersionDownloads {
  @Field({ description: 'The version number, such as `1.2.3`.' })
  version!: string;

  @Field(() => Int, { description: 'How often the version was downloaded in the week.' })
  count!: number;
}

@Type('DownloadWeek', "A package's downloads in a period of seven days, in UTC.")
export class DownloadWeek {
  @Field({ description: "The start of the week's first day." })
  start!: Date;

  @Field(() => Int, { description: 'The number of downloads of all versions in the week.' })
  count!: number;

  @Field(() => [VersionDownloads], {
    description:
      "The week's downloads of the 5 versions that were downloaded most over all weeks, highest version first.",
  })
  versions!: VersionDownloads[];
}

@Type(
  'Downloads',
  "A package's download counts, which can be up to 10 seconds behind. `dart pub` caches downloads, so the package is used more often than it is downloaded.",
)
export class Downloads {}

@Type('Downloader', 'A user who downloaded an archive in the last 90 days.')
export class Downloader {
  @Field({ description: "The user's email." })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field(() => String, {
    nullable: true,
    description:
      'The name of the token that was used. The token may no longer exist. Null for a download in a browser.',
  })
  tokenName!: string | null;

  @Field({ description: 'The time of the most recent download.' })
  lastDownloadedAt!: Date;
}

export const DownloaderConnection = connectionType('Downloader', Downloader);
