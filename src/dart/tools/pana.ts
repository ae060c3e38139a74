import { z } from 'zod';
import { renderUntrusted } from '../markdown/render';
import type { PackageSource } from '../package-source';
import { scoreOf, type ScoreResult, type Task } from '../task';
import { runTool } from './run-tool';
import { prepareWorkspace } from './workspace';

const MAX_SUMMARY_LENGTH = 100_000;

const points = z.int().min(0).max(10_000);
const label = z.string().max(200);

const panaOutput = z.object({
  runtimeInfo: z.object({}),
  tags: z.array(label).max(1000).nullish(),
  errorMessage: z.string().nullish(),
  report: z
    .object({
      sections: z
        .array(
          z.object({
            id: label,
            title: label,
            grantedPoints: points,
            maxPoints: points,
            status: label,
            summary: z.string(),
          }),
        )
        .max(20),
    })
    .nullish(),
});

function readReport(stdout: string): z.output<typeof panaOutput> {
  try {
    return panaOutput.parse(JSON.parse(stdout));
  } catch {
    throw new Error(`pana printed something other than its JSON report: ${stdout.slice(0, 200)}`);
  }
}

export async function runPana(pana: string, source: PackageSource, task: Task): Promise<ScoreResult> {
  const folder = prepareWorkspace(source, task);
  // pana overwrites PUB_HOSTED_URL with its `--hosted-url` flag. Without `--dartdoc-version sdk`, it would download
  // dartdoc from that server.
  const server = task.isProxy ? ['--hosted-url', task.hostedUrls[0] ?? ''] : [];
  const args = ['--json', '--dartdoc-version', 'sdk', ...server, folder];
  const { report, tags, errorMessage } = readReport(await runTool(pana, args, folder));
  if (!report) throw new Error(`pana gave no report: ${errorMessage?.slice(0, 2000) ?? 'it did not say why'}`);
  const sections = report.sections.map((section) => ({
    ...section,
    summary: renderUntrusted(section.summary.slice(0, MAX_SUMMARY_LENGTH)),
  }));
  return scoreOf('pana', sections, tags ?? []);
}
