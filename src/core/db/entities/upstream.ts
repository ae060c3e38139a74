import { Entity, Index } from 'typeorm';
import { Integer, Key, Text, Time, Varchar } from './columns';

/** The last good copy of an upstream listing, or of its advisories. */
@Entity('upstream_documents')
export class UpstreamDocumentRow {
  /** A hash of its URL, so that another upstream starts afresh. */
  @Key(64) id!: string;
  @Time() fetchedAt!: Date;
  @Text() json!: string;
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
