import { join } from 'node:path';
import type { Config } from '../../base/config';
import { messageOf, unavailable } from '../../base/errors';
import type { FileStore } from './file-store';
import { FolderStore } from './folder-store';

export async function openStore({ storageUrl, aws, dataDir }: Config): Promise<FileStore> {
  try {
    if (!storageUrl) return await FolderStore.open(join(dataDir, 'files'));
    // The AWS SDK's warning about Node versions would break the log format of one JSON object per line.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    // The S3 store is loaded lazily, because the AWS SDK takes tens of megabytes.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { S3Store } = require('./s3-store') as typeof import('./s3-store');
    const store = new S3Store(storageUrl, aws);
    await store.check();
    return store;
  } catch (error) {
    const settings = storageUrl ? 'PUBGATE_STORAGE_URL and the AWS_* variables' : 'PUBGATE_DATA_DIR';
    throw unavailable(
      `Cannot use the file store ${storageUrl?.href ?? dataDir} (${messageOf((error as Error).cause ?? error)}). Check ${settings}.`,
    );
  }
}
