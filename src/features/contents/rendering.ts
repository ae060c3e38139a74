import { markup } from '../../base/html';
import { Memo } from '../../base/memo';
import { sha256 } from '../../base/text';
import { MIB, SECOND } from '../../base/units';
import { TaskLimitError, WorkerPool } from '../../base/worker-pool';
import { VersionRow } from '../../core/db/entities/packages';
import { offload, type Context } from '../../core/schema/context';
import { openStored, unpacked } from '../../core/storage/files';
import { renderPlain } from '../../dart/markdown/plain';
import type { LinkContext } from '../../dart/markdown/targets';
import type { RenderTask } from '../../dart/markdown/worker';
import { imageTypeOf } from '../../dart/pub/file-kinds';
import { MAX_SHOWN_BYTES, shownText } from '../../dart/pub/manifest';
import { repositoryOf } from '../../dart/pub/traits';
import { loadChangelog, loadPubspecFields, loadReadme } from '../packages/loaders';
import { loadBundle, loadFilesUrl, loadOutline } from './loaders';
import { PackageFile } from './types';

const TIME_LIMIT = 3 * SECOND;

const createPool = (): WorkerPool<RenderTask, string> =>
  new WorkerPool({ file: 'dart/markdown/worker.js', tasks: 'texts to render', maxWaiting: 512, maxHeapMib: 96 });

/** Caches HTML by a hash of all rendering inputs, so an entry cannot be stale or belong to another package. */
const createMemo = (): Memo<string> => new Memo({ maxSize: 4 * MIB, sizeOf: (html) => html.length + 200 });

/**
 * Renders a version's text as sanitised HTML. A text that exceeds the time or memory limit is returned as escaped plain
 * text.
 */
export async function renderText(context: Context, version: VersionRow, path: string, text: string): Promise<string> {
  const [outline, bundle, filesUrl, fields] = await Promise.all([
    loadOutline(context, version),
    loadBundle(context, version.id),
    loadFilesUrl(context, version),
    loadPubspecFields(context, version),
  ]);
  const linkContext: LinkContext = {
    path,
    baseUrl: context.baseUrl,
    filesUrl,
    files: bundle && Object.keys(bundle.bundleIndex),
    examplePath: outline?.examplePath ?? null,
    repository: repositoryOf(fields),
    allowsRemoteImages: context.config.remoteImages,
  };
  const key = sha256(JSON.stringify(linkContext) + text);

  return offload(context, (requester) =>
    context
      .local(createMemo)
      .get(key, () => context.local(createPool).run(requester, { text, linkContext }, TIME_LIMIT))
      .catch((error: unknown) => {
        if (error instanceof TaskLimitError) return renderPlain(text);
        throw error;
      }),
  );
}

export async function renderProse(
  context: Context,
  version: VersionRow,
  file: 'readme' | 'changelog',
): Promise<string | null> {
  const text = await (file === 'readme' ? loadReadme : loadChangelog)(context, version.id);
  if (text === null) return null;
  const path = (await loadOutline(context, version))?.[`${file}Path`] ?? `${file.toUpperCase()}.md`;
  return renderText(context, version, path, text);
}

/** Null for a file that is neither text nor an image. */
export async function renderPackageFile(context: Context, file: PackageFile): Promise<string | null> {
  if (imageTypeOf(file.path)) return markup`<img src="${file.url}" alt="${file.path}">`.text;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of unpacked(await openStored(context, file.key, file)) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_SHOWN_BYTES) break;
  }
  const text = shownText(Buffer.concat(chunks));
  return text.includes('\0') ? null : renderText(context, file.version, file.path, text);
}
