import { CredentialRow, IdentityRow, InvitationRow, SignInAttemptsRow, UserRow } from './accounts';
import { ActivityRow, ChainRow } from './activity';
import { DocsRow, JobRow, ScoreRow } from './analysis';
import { DependencyRow, PackageRow, SearchDocumentRow, UploaderRow, VersionRow, VersionTextRow } from './packages';
import { MemberRow, PublisherRow } from './publishers';
import { ReaderPublisherRow, ReaderUserRow } from './readers';
import { RegistryRow } from './registry';
import { TrustedPublisherRow } from './trusted-publishers';
import { UploadRow } from './uploads';
import { UpstreamArchiveRow, UpstreamDocumentRow } from './upstream';

/** Every table, each after those that it refers to. */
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
  UploaderRow,
  ReaderUserRow,
  ReaderPublisherRow,
  TrustedPublisherRow,
  SearchDocumentRow,
  VersionRow,
  VersionTextRow,
  DependencyRow,
  JobRow,
  ScoreRow,
  DocsRow,
  UploadRow,
  UpstreamDocumentRow,
  UpstreamArchiveRow,
  ActivityRow,
  ChainRow,
];
