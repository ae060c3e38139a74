import { packageArchive } from '../../support/archive';
import { refusal, useRegistry } from '../../support/registry';
import { useS3 } from '../../support/s3';
import { testStore } from '../../support/store-conformance';

const s3 = useS3();

describe('a folder', () => testStore({}));
describe('S3', () => testStore(s3.settings));

describe('while S3 is down', () => {
  const app = useRegistry(s3.settings);

  test('downloads, uploads and health are 503, and then recover', async () => {
    const { name, uploader } = await app.package();
    await s3.stop();
    for (const path of [`/api/archives/${name}-1.0.0.tar.gz`, '/api/v1/health'])
      expect(await uploader.get(path)).toMatchObject(refusal(503, /file store/));
    await expect(uploader.publish(name, '2.0.0')).rejects.toMatchObject({ status: 503 });
    await s3.start();
    await uploader.publish(name, '2.0.0');
    expect(await uploader.pub.download(name, '2.0.0')).toEqual(packageArchive(name, '2.0.0'));
  });
});
