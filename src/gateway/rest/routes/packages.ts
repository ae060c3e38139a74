import { z } from 'zod';
import { ActivityKind } from '../../../core/db/entities/activity';
import { MAX_PAGE_SIZE } from '../../../core/db/pages';
import { route, type Route } from '../route';
import { enumAnswer, numberInQuery, ok, reshape, time } from '../shapes';

export const PACKAGE = '/api/packages/:package';
export const ADMIN_PACKAGE = '/api/admin/packages/:package';

const options = z.object({ isDiscontinued: z.boolean(), replacedBy: z.string().nullable(), isUnlisted: z.boolean() });
const versionOptions = z.object({ isRetracted: z.boolean() });
const publisherId = z.strictObject({ publisherId: z.string().nullable() });
const publisherAnswer = reshape(
  z.object({ publisher: z.object({ id: z.string() }).nullable() }),
  ({ publisher }) => ({ publisherId: publisher?.id ?? null }),
  publisherId,
);

const activityEntry = z.object({
  id: z.string(),
  createdAt: time,
  kind: enumAnswer(ActivityKind),
  summary: z.string(),
  version: z.string().nullable(),
  agent: z.object({ email: z.string(), displayName: z.string() }).nullable(),
  token: z.object({ id: z.string(), name: z.string() }).nullable(),
});

export const packageRoutes: Route[] = [
  route({
    method: 'GET',
    path: `${PACKAGE}/options`,
    summary: "Read a package's options",
    operation: 'query ($package: String!) { package(name: $package) { isDiscontinued replacedBy isUnlisted } }',
    at: 'package',
    answer: options,
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/options`,
    summary: 'Discontinue or unlist a package. An omitted field stays as it is',
    body: options.partial().strict(),
    operation: `mutation ($input: UpdatePackageOptionsInput!) {
      updatePackageOptions(input: $input) { package { isDiscontinued replacedBy isUnlisted } }
    }`,
    at: 'updatePackageOptions.package',
    answer: options,
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/versions/:version/options`,
    summary: 'Read whether a version is retracted',
    operation: `query ($package: String!, $version: String!) {
      package(name: $package) { version(version: $version) { isRetracted } }
    }`,
    at: 'package.version',
    answer: versionOptions,
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/versions/:version/options`,
    summary: 'Retract a version, or undo a retraction',
    body: z.strictObject({ isRetracted: z.boolean(), reason: z.string().nullish() }),
    choose: ({ isRetracted }) => (isRetracted ? 'Retract' : 'Unretract'),
    operation: `
      mutation Retract($package: String!, $version: String!, $reason: String) {
        result: retractVersion(input: { package: $package, version: $version, reason: $reason }) { version { isRetracted } }
      }
      mutation Unretract($package: String!, $version: String!) {
        result: unretractVersion(input: { package: $package, version: $version }) { version { isRetracted } }
      }`,
    at: 'result.version',
    answer: versionOptions,
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/uploaders`,
    summary: "List a package's uploaders",
    operation:
      'query ($package: String!) { package(name: $package) { uploaders { userId email isEmailVerified displayName } } }',
    at: 'package',
    answer: z.object({
      uploaders: z.array(
        z.object({ userId: z.string(), email: z.string(), isEmailVerified: z.boolean(), displayName: z.string() }),
      ),
    }),
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/uploaders/:email`,
    summary: 'Add an uploader',
    operation: 'mutation ($input: UploaderInput!) { addUploader(input: $input) { __typename } }',
    answer: ok,
  }),
  route({
    method: 'DELETE',
    path: `${PACKAGE}/uploaders/:email`,
    summary: 'Remove an uploader. The last uploader cannot be removed',
    operation: 'mutation ($input: UploaderInput!) { removeUploader(input: $input) { __typename } }',
    answer: ok,
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/publisher`,
    summary: "Read a package's publisher",
    operation: 'query ($package: String!) { package(name: $package) { publisher { id } } }',
    at: 'package',
    answer: publisherAnswer,
  }),
  route({
    method: 'PUT',
    path: `${PACKAGE}/publisher`,
    summary: "Set a package's publisher, or pass null to clear it",
    body: publisherId,
    choose: (fields) => (fields.publisherId === null ? 'Clear' : 'Set'),
    operation: `
      mutation Set($input: SetPublisherInput!) { result: setPublisher(input: $input) { package { publisher { id } } } }
      mutation Clear($package: String!) { result: clearPublisher(input: { package: $package }) { package { publisher { id } } } }`,
    at: 'result.package',
    answer: publisherAnswer,
  }),
  route({
    method: 'GET',
    path: `${PACKAGE}/activity-log`,
    summary: "Read a package's activity log, newest first. `before` is an entry id or an ISO time",
    query: z.object({
      before: z.string().optional(),
      token: z.string().optional(),
      limit: numberInQuery(1, MAX_PAGE_SIZE),
    }),
    operation: `query ($package: String!, $before: String, $token: ID, $limit: Int) {
      activityLog(package: $package, before: $before, token: $token, first: $limit) {
        entries: nodes { id createdAt kind summary version agent: actor { email displayName } token { id name } }
      }
    }`,
    at: 'activityLog',
    answer: z.object({ entries: z.array(activityEntry) }),
  }),
  route({
    method: 'DELETE',
    path: PACKAGE,
    summary: 'Move a package to the trash',
    operation: 'mutation ($input: PackageInput!) { deletePackage(input: $input) { name } }',
    answer: ok,
  }),
  route({
    method: 'DELETE',
    path: ADMIN_PACKAGE,
    summary: 'Move any package to the trash, as a server admin',
    operation: 'mutation ($input: PackageInput!) { adminDeletePackage(input: $input) { name } }',
    answer: ok,
  }),
  route({
    method: 'DELETE',
    path: `${ADMIN_PACKAGE}/versions/:version`,
    summary: 'Move a version to the trash, as a server admin',
    operation: 'mutation ($input: VersionInput!) { deleteVersion(input: $input) { __typename } }',
    answer: ok,
  }),
];
