import { Entity, ForeignKey, Index } from 'typeorm';
import type { BundleIndex, ContentsResult, DocsResult, Outline, ReportSection, ScoreResult } from '../../../dart/task';
import { Flag, Integer, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';
import { VersionRow } from './packages';

export enum JobKind {
  SCORE = 'score',
  DOCS = 'docs',
  CONTENTS = 'contents',
}

/** Among the jobs that are due, those with the lowest value run first. */
export enum JobPriority {
  REQUESTED,
  FRESH,
  /** After an import or an upgrade, a package's latest version gets `LATEST` and its other versions get `OLD`. */
  LATEST,
  OLD,
}

export enum JobStatus {
  PENDING = 'pending',
  RUNNING = 'running',
  COMPLETED = 'completed',
  FAILED = 'failed',
}

/** Each version has one row per job kind. Every run reuses that row, so that two runs never overlap. */
@Entity('jobs')
@Index('jobs_subject', ['versionId', 'kind'], { unique: true })
@Index('jobs_next', ['kind', 'priority', 'dueAt'])
@Index('jobs_lease', ['leaseHash'])
@Index('jobs_status', ['status', 'position'])
@Index('jobs_position', ['position'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'jobs_version_fk', onDelete: 'CASCADE' })
export class JobRow {
  @Key() id!: string;
  @Uuid() versionId!: string;
  @Varchar(16) kind!: JobKind;
  @Varchar(16) status!: JobStatus;
  /** Unique, and sorts by the time of the last request. */
  @Varchar(64) position!: string;
  /**
   * When a worker may take the job or, while it runs, when its lease ends. Null once the job has ended, and while its
   * version is in the trash.
   */
  @Time(NULLABLE) dueAt!: Date | null;
  /** The hash of the running worker's secret, which is also that run's read-only token. */
  @Varchar(64, NULLABLE) leaseHash!: string | null;
  @Integer() attempts!: number;
  @Flag() isRequestedAgain!: boolean;
  @Text(NULLABLE) error!: string | null;
  @Time() updatedAt!: Date;
  @Integer({ default: JobPriority.OLD }) priority!: JobPriority;
}

@Entity('scores')
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'scores_version_fk', onDelete: 'CASCADE' })
export class ScoreRow implements ScoreResult {
  @Key() versionId!: string;
  @Varchar(16) engine!: 'builtin' | 'pana';
  @Integer() grantedPoints!: number;
  @Integer() maxPoints!: number;
  @Json() tags!: string[];
  @Json() sections!: ReportSection[];
  @Time() analyzedAt!: Date;
  @Text(NULLABLE) standInReason!: string | null;
}

/** A version's API docs. All pages are in one stored file, so that they are replaced atomically. */
@Entity('docs')
@Index('docs_file', ['bundleKey'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'docs_version_fk', onDelete: 'CASCADE' })
export class DocsRow implements DocsResult {
  @Key() versionId!: string;
  @Varchar(16) engine!: 'builtin' | 'dartdoc';
  @Varchar(100) bundleKey!: string;
  @Json() bundleIndex!: BundleIndex;
  @Json() problems!: string[];
  @Time() generatedAt!: Date;
  /** Null for docs that Pubgate's first release generated, until the version's contents are read. */
  @Integer(NULLABLE) bundleSize!: number | null;
  @Text(NULLABLE) standInReason!: string | null;
}

/**
 * The parts of an archive that the version's page shows. A bundle holds a copy of these files and the version's API.
 */
@Entity('contents')
@Index('contents_file', ['bundleKey'])
@ForeignKey(() => VersionRow, ['versionId'], ['id'], { name: 'contents_version_fk', onDelete: 'CASCADE' })
export class ContentsRow implements Omit<ContentsResult, 'repairedTexts'> {
  @Key() versionId!: string;
  @Varchar(100) bundleKey!: string;
  @Integer() bundleSize!: number;
  @Json() outline!: Outline;
  @Json() bundleIndex!: BundleIndex;
  @Text(NULLABLE) exampleText!: string | null;
}
