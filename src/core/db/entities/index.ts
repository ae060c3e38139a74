import { CredentialRow, IdentityRow, InvitationRow, SignInAttemptsRow, UserRow } from './accounts';
import { ActivityRow, ChainRow } from './activity';
import { AdvisoryRow } from './advisories';
import { ContentsRow, DocsRow, JobRow, ScoreRow } from './analysis';
import { DownloaderRow, DownloadsRow } from './downloads';
import {
  DependencyRow,
  PackageRow,
  PackageTagRow,
  RestrictedNameRow,
  SearchDocumentRow,
  UploaderRow,
  VersionRow,
  VersionTextRow,
} from './packages';
import { MemberRow, PublisherRow } from './publishers';
import { ReaderPublisherRow, ReaderUserRow } from './readers';
import { RegistryRow } from './registry';
import { ServiceAccountRuleRow } from './service-accounts';
import { TrustedPublisherRow } from './trusted-publishers';
import { UploadRow } from './uploads';
import { UpstreamArchiveRow, UpstreamDocumentRow } from './upstream';
import { DeliveryRow, WebhookRow } from './webhooks';

/** Every table. Each table comes after the tables that it references. */
export const ENTITIES = [
  RegistryRow,
  UserRow,
  CredentialRow,
  InvitationRow,
  IdentityRow,
  SignInAttemptsRow,
  PublisherRow,
  MemberRow,
  PackageRow,
  RestrictedNameRow,
  UploaderRow,
  ReaderUserRow,
  ReaderPublisherRow,
  TrustedPublisherRow,
  ServiceAccountRuleRow,
  SearchDocumentRow,
  PackageTagRow,
  VersionRow,
  VersionTextRow,
  DependencyRow,
  JobRow,
  ScoreRow,
  DocsRow,
  ContentsRow,
  DownloadsRow,
  DownloaderRow,
  UploadRow,
  UpstreamDocumentRow,
  UpstreamArchiveRow,
  ActivityRow,
  ChainRow,
  AdvisoryRow,
  WebhookRow,
  DeliveryRow,
];
