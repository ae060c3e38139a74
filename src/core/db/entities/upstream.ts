import { Entity, Index } from 'typeorm';
import { Integer, Key, NULLABLE, Text, Time, Varchar } from './columns';

/** The cached copy of a package's listing or advisories, from the last successful upstream fetch. */
@Entity('upstream_documents')
export class UpstreamDocumentRow {
  /** A hash of the document's URL, so that a different upstream server starts with an empty cache. */
  @Key(64) id!: string;
  @Time() fetchedAt!: Date;
  @Text() json!: string;
  /** The few facts of a listing that dependency statuses need, as JSON. A listing itself can take megabytes. */
  @Text(NULLABLE) summary!: string | null;
}

@Entity('upstream_archives')
@Index('upstream_archives_file', ['archiveKey'])
export class UpstreamArchiveRow {
  @Key(64) name!: string;
  @Key(64) version!: string;
  @Varchar(100) archiveKey!: string;
  @Varchar(64) archiveSha256!: string;
  @Integer() archiveSize!: number;
}
