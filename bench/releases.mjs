// Built copies of the released commits, which are kept between runs.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const LAST_RELEASE = `v${readdirSync('test/releases').filter((name) => /^v\d+$/.test(name)).length}`;

/** Returns the folder of the built release. */
export function buildRelease(name) {
  const { commit } = JSON.parse(readFileSync(`test/releases/${name}/program.json`, 'utf8'));
  const tree = join(homedir(), '.cache', `pubgate-bench-${commit}`);
  if (!existsSync(join(tree, 'package.json'))) {
    mkdirSync(tree, { recursive: true });
    execFileSync('tar', ['-x', '-C', tree], {
      input: execFileSync('git', ['archive', commit], { maxBuffer: 2 ** 30 }),
    });
  }
  execFileSync('npm', ['run', 'build'], { cwd: tree, stdio: ['ignore', 2, 2] });
  return tree;
}
