import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from './process';
import { temporaryFolder } from './storage';

const folder = temporaryFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** Settings under which the stand-in is both pana and dart. */
export function useStandIns() {
  const program = join(folder, 'bin', 'tool');
  mkdirSync(join(folder, 'bin'), { recursive: true });
  writeFileSync(program, `#!/bin/sh\nexec "${process.execPath}" "${join(__dirname, 'stand-in-tool.mjs')}" "$@"\n`, {
    mode: 0o755,
  });
  writeFileSync(join(folder, 'bin', 'flutter'), `#!/bin/sh\nIS_FLUTTER=1 exec "${program}" "$@"\n`, { mode: 0o755 });
  return { PUBGATE_DART: program, PUBGATE_PANA: program };
}

/** Steers the stand-in for one package. Put `control` into that package's pubspec. */
export function steer(behaviour = '') {
  const control = mkdtempSync(join(folder, 'control-'));
  const set = (next) => writeFileSync(join(control, 'behaviour'), next);
  const lines = () =>
    existsSync(join(control, 'runs')) ? readFileSync(join(control, 'runs'), 'utf8').split('\n').slice(0, -1) : [];
  const runs = (firstArgument) =>
    lines()
      .map((line) => JSON.parse(line))
      .filter(({ args }) => args[0] === firstArgument);
  set(behaviour);
  return { control, set, scoreRuns: () => runs('--json'), docsRuns: () => runs('doc') };
}

/** The latest version's score and docs, once neither is on its way. */
export function analysed(actor, name) {
  return eventually(async () => {
    const { latest } = (
      await actor.query(`{ package(name: "${name}") { latest {
        score { status standInReason engine grantedPoints maxPoints tags analyzedAt sections { id status grantedPoints maxPoints summary } }
        docs { status standInReason engine url problems generatedAt } } } }`)
    ).package;
    return [latest.score, latest.docs].every(({ status }) => /COMPLETED|FAILED/.test(status)) && latest;
  });
}

export async function jobsOf(admin, name) {
  const { jobs } = await admin.query(
    '{ jobs(first: 100) { nodes { kind status attempts error version { package { name } } } } }',
  );
  const own = jobs.nodes.filter((job) => job.version.package.name === name);
  return own.sort((a, b) => b.kind.localeCompare(a.kind));
}

/** Waits until the files of a package's latest version are read. */
export const filesRead = (actor, name) =>
  eventually(async () => {
    const { latest } = (await actor.query(`{ package(name: "${name}") { latest { contentsStatus } } }`)).package;
    return latest.contentsStatus === 'COMPLETED';
  });
