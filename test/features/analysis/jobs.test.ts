import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { claimJob } from '../../../src/features/jobs/queue';
import { analysed, jobsOf, steer, useStandIns } from '../../support/analysis';
import { packageArchive } from '../../support/archive';
import { eventually, isRunning, launchPubgate, pubgate } from '../../support/process';
import { refusal, useRegistry } from '../../support/registry';
import { filesUnder } from '../../support/storage';

const rescore = (app, name) => app.owner.must('POST', `/api/admin/packages/${name}/versions/1.0.0/rescore`);
const regenerate = (app, name) => app.owner.must('POST', `/api/admin/packages/${name}/regenerate-docs`);
const bundles = (app) => app.storedFiles().filter((file) => file.startsWith('docs'));

describe('with a worker', () => {
  const app = useRegistry(useStandIns, { withWorker: true });

  test('asking while a job runs does run it again, once', async () => {
    const tool = steer('hold score');
    const { name } = await app.package(['1.0.0'], { control: tool.control });
    await eventually(() => tool.scoreRuns().length === 1);
    await rescore(app, name);
    await rescore(app, name);
    tool.set('');
    await analysed(app.owner, name);
    expect(tool.scoreRuns()).toHaveLength(2);
  });

  test('new docs replace the old; a run that fails three times leaves those up', async () => {
    const tool = steer();
    const { name } = await app.package(['1.0.0'], { control: tool.control });
    const first = await analysed(app.owner, name);
    const { length } = bundles(app);
    await Promise.all([regenerate(app, name), rescore(app, name)]);
    const second = await analysed(app.owner, name);
    expect([
      second.docs.generatedAt > first.docs.generatedAt,
      second.score.analyzedAt > first.score.analyzedAt,
    ]).toEqual([true, true]);
    await eventually(() => bundles(app).length === length);

    tool.set('exit 1');
    await regenerate(app, name);
    expect((await analysed(app.owner, name)).docs).toEqual({ ...second.docs, status: 'FAILED' });
    expect((await jobsOf(app.owner, name))[1]).toMatchObject({ status: 'FAILED', attempts: 3 });
    expect((await app.owner.get(`/documentation/${name}/1.0.0/`)).status).toBe(200);
  });

  test('a package deleted in mid-job leaves no files and does not come back', async () => {
    const [tool, before] = [steer('hold docs'), bundles(app)];
    const { name, uploader, path } = await app.package(['1.0.0'], { control: tool.control });
    await eventually(() => tool.docsRuns().length === 1);
    await uploader.must('DELETE', path);
    tool.set('');
    await eventually(() => filesUnder(join(app.registry.config.dataDir, 'scratch')).length === 0);
    await eventually(async () => (await app.sql("SELECT id FROM jobs WHERE status = 'running'")).length === 0);
    expect(bundles(app)).toEqual(before);
    for (const route of [path, `${path}/score`, `${path}/dartdoc-status`, `/documentation/${name}/1.0.0/`]) {
      expect(await app.owner.get(route)).toMatchObject(refusal(404));
    }
  });
});

describe('with workers of their own', () => {
  const app = useRegistry(useStandIns);

  test('asking while a job is pending adds none, and is logged', async () => {
    const { name, uploader, path } = await app.package();
    expect([await rescore(app, name), await regenerate(app, name)]).toEqual([
      { status: 'queued' },
      { status: 'queued', version: '1.0.0' },
    ]);
    expect((await jobsOf(app.owner, name)).map(({ kind, status }) => `${kind} ${status}`)).toEqual([
      'SCORE PENDING',
      'DOCS PENDING',
    ]);
    expect(await uploader.history(name)).toEqual(['version_published', 'rescore_requested', 'docs_requested']);
    expect(await uploader.must('GET', `${path}/score`)).toEqual({
      grantedPoints: null,
      maxPoints: null,
      tags: [],
      downloadCount30Days: 0,
    });
    expect(await uploader.must('GET', `${path}/dartdoc-status`)).toEqual({
      status: 'pending',
      engine: null,
      version: '1.0.0',
      generatedAt: null,
      docsUrl: null,
    });
  });

  test.each(['SIGKILL', 'SIGTERM'])(
    'a worker ended by %s in mid-job takes its tools along, and the job runs again',
    async (signal) => {
      const tool = steer('hold score');
      const { name } = await app.package(['1.0.0'], { control: tool.control });
      const first = launchPubgate(['worker'], app.env);
      const [pid] = (await eventually(() => tool.scoreRuns()[0])).pids;
      await first.stop(signal);
      await eventually(() => !isRunning(pid));
      expect((await jobsOf(app.owner, name))[0].status).toBe(signal === 'SIGKILL' ? 'RUNNING' : 'PENDING');

      // The dead worker's lease runs out.
      await app.sql("UPDATE jobs SET dueAt = 0 WHERE status = 'running'");
      tool.set('');
      const second = launchPubgate(['worker'], app.env);
      expect((await analysed(app.owner, name)).score.status).toBe('COMPLETED');
      expect((await second.stop()).status).toBe(0);
    },
  );
});

describe('after an import', () => {
  const app = useRegistry();

  test('a fresh publish goes first, then the latest version of each package, then the old ones', async () => {
    const folder = join(app.env.PUBGATE_DATA_DIR, 'archives');
    mkdirSync(folder);
    for (const name of ['a', 'b'])
      for (const version of ['1.0.0', '2.0.0'])
        writeFileSync(join(folder, `${name}-${version}.tar.gz`), packageArchive(name, version));
    expect(await pubgate(['import', folder], app.env)).toMatchObject({ status: 0 });
    await app.owner.publish('a', '0.1.0');

    const order = [];
    for (let lease; (lease = await claimJob(app.registry.db, ['score', 'docs']));)
      order.push((await app.sql('SELECT version FROM versions WHERE id = ?', [lease.job.versionId]))[0].version);
    expect(order).toEqual([...Array(2).fill('0.1.0'), ...Array(4).fill('2.0.0'), ...Array(4).fill('1.0.0')]);
  });
});
