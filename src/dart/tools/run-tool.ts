import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { formatSize, MIB } from '../../base/units';

const MAX_OUTPUT_BYTES = 16 * MIB;
const QUOTED_LENGTH = 2000;

/** Runs a program without a shell, in this process's group and environment, and returns its stdout. */
export async function runTool(program: string, args: string[], cwd: string): Promise<string> {
  const label = [
    basename(program),
    ...args.slice(0, 2).filter((arg) => !arg.startsWith('-') && !arg.includes('/')),
  ].join(' ');
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  let size = 0;
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_OUTPUT_BYTES) output[name].push(chunk);
      else child.emit('error', new Error(`${label} printed more than ${formatSize(MAX_OUTPUT_BYTES)}.`));
    });
  }
  child.on('error', () => child.kill('SIGKILL'));

  const [code, signal] = (await once(child, 'close')) as [number | null, string | null];
  const stdout = Buffer.concat(output.stdout).toString();
  const stderr = Buffer.concat(output.stderr).toString();
  if (code === 0) return stdout;
  throw new Error(
    `${label} ended with ${signal ?? `exit code ${code}`}: ${(stderr || stdout).trim().slice(-QUOTED_LENGTH)}`,
  );
}
