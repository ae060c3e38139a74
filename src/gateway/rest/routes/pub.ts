import { z } from 'zod';
import { codeOf, notFound } from '../../../base/errors';
import type { Context } from '../../../core/schema/context';
import { countDownload } from '../../../features/downloads/tally';
import { hostedRevision } from '../../../features/hosting/revision';
import { limitConcurrentUploads } from '../../../features/publishing/upload-limits';
import { receiveArchive } from '../../../features/publishing/uploads';
import { checkOrigin } from '../../http/origin';
import { prepareText } from '../answer-cache';
import { route, type Route, type Variables } from '../route';
import { time } from '../shapes';
import { openArchive, prepareArchive, withFilePart } from '../streams';

const PUB_JSON = 'application/vnd.pub.v2+json; charset=utf-8';

const versionEntry = z.object({
  version: z.string(),
  retracted: z.boolean(),
  archive_url: z.url(),
  archive_sha256: z.string(),
  published: time,
  pubspec: z.looseObject({}),
});

const listing = z.object({
  name: z.string(),
  isDiscontinued: z.boolean(),
  replacedBy: z.string().optional(),
  advisoriesUpdated: time.optional(),
  latest: versionEntry,
  versions: z.array(versionEntry),
});

const revision = (context: Context, fields: Variables): Promise<string | null> =>
  hostedRevision(context, String(fields.package));

function archiveRoute(path: string, fileName: RegExp, description: Pick<Route, 'summary' | 'isDeprecated'>): Route {
  return route({
    method: 'GET',
    path,
    ...description,
    variables: (fields): Variables => ({
      package: fields.package ?? fields.file,
      version: '',
      ...fileName.exec(String(fields.file))?.groups,
    }),
    operation: `query ($package: String!, $version: String!) {
      hostedArchive(package: $package, version: $version) { key sha256 size }
    }`,
    at: 'hostedArchive',
    answer: z.object({ key: z.string(), sha256: z.string(), size: z.number() }),
    contentType: 'application/octet-stream',
    cache: { revision, prepare: prepareArchive },
    send: openArchive,
    onSent: (context, fields) => countDownload(context, String(fields.package), String(fields.version)),
    sends: z.file(),
  });
}

/** The Hosted Pub Repository Specification, version 2. */
export const pubRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/api/packages/:package',
    summary: 'List all versions of a package, lowest first',
    operation: 'query ($package: String!) { hostedListing(package: $package) }',
    at: 'hostedListing',
    answer: z.string(),
    contentType: PUB_JSON,
    cache: { revision, prepare: prepareText },
    sends: listing,
  }),
  route({
    method: 'GET',
    path: '/api/packages/:package/versions/:version',
    summary: 'Read one version of a package',
    isDeprecated: true,
    operation: 'query ($package: String!, $version: String!) { hostedVersion(package: $package, version: $version) }',
    at: 'hostedVersion',
    answer: z.string(),
    contentType: PUB_JSON,
    sends: versionEntry,
  }),
  route({
    method: 'GET',
    path: '/api/packages/:package/advisories',
    summary: "List a package's security advisories",
    operation: 'query ($package: String!) { hostedAdvisories(package: $package) }',
    at: 'hostedAdvisories',
    answer: z.looseObject({ advisories: z.array(z.unknown()) }),
    // A 401 or a 403 from this route crashes `dart pub get`, while a 404 is only a warning.
    mapError: (error) =>
      ['MissingAuthentication', 'InsufficientPermissions'].includes(codeOf(error))
        ? notFound('This package does not exist, or you may not read it.')
        : error,
    contentType: PUB_JSON,
  }),
  archiveRoute('/api/archives/:file', /^(?<package>[^-]+)-(?<version>.+)\.tar\.gz$/, {
    summary: 'Download <package>-<version>.tar.gz',
  }),
  archiveRoute('/packages/:package/versions/:file(.+\\.tar\\.gz$)', /^(?<version>.+)\.tar\.gz$/, {
    summary: 'Download <version>.tar.gz',
    isDeprecated: true,
  }),
  route({
    method: 'GET',
    path: '/api/packages/versions/new',
    summary: 'Publish, step 1: ask where to send the archive',
    operation: 'mutation { beginUpload { upload { url } } }',
    at: 'beginUpload.upload',
    answer: z.object({ url: z.url(), fields: z.record(z.string(), z.string()).default({}) }),
    contentType: PUB_JSON,
  }),
  route({
    method: 'POST',
    path: '/api/uploads/:id',
    summary: 'Publish, step 2: send the archive. The Location header gives the URL of step 3',
    body: 'multipart',
    operation: 'query ($id: ID!) { upload(id: $id) { id url } }',
    at: 'upload',
    answer: z.object({ id: z.string(), url: z.string() }),
    status: 204,
    async send({ id, url }, { request, reply, context }) {
      checkOrigin(context);
      const receive = (): Promise<void> => withFilePart(request.raw, (content) => receiveArchive(context, id, content));
      await limitConcurrentUploads(context, id, receive).catch((error: unknown) => {
        // Close the connection if the body was rejected before it was fully read.
        if (!request.raw.complete) void reply.header('connection', 'close');
        throw error;
      });
      void reply.header('location', `${url}/finish`);
    },
  }),
  route({
    method: 'GET',
    path: '/api/uploads/:id/finish',
    summary: 'Publish, step 3: commit the version, or learn why it was rejected',
    operation: 'mutation ($input: UploadInput!) { success: finishUpload(input: $input) { message } }',
    answer: z.object({ success: z.object({ message: z.string() }) }),
    contentType: PUB_JSON,
  }),
];
