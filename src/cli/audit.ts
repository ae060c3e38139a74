import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { codeOf, conflict } from '../base/errors';
import type { Reader } from '../core/db/database';
import { ActivityKind } from '../core/db/entities/activity';
import { activityMatching, parseTime } from '../features/activity/filter';
import { scanActivity } from '../features/activity/scan';
import { parseCheckpoint, verifyLog, type Checkpoint, type Verdict } from '../features/activity/verify';
import { readInputFile, withExistingRegistry } from './operator';
import { createProgress } from './progress';

async function verifiedLog(db: Reader, checkpoint?: Checkpoint): Promise<Verdict> {
  const verdict = await verifyLog(db, createProgress(), checkpoint);
  if (verdict.problem) throw conflict(`The activity log was tampered with. ${verdict.problem}`);
  return verdict;
}

export const auditCommand = new Command('audit').description('verify and export the activity log');

auditCommand
  .command('verify')
  .description('check that no entry was edited, removed or reordered, and name the first bad entry')
  .option('--checkpoint <file>', 'also compare with a saved checkpoint, which detects a truncated or rewritten log')
  .action((options: { checkpoint?: string }) =>
    withExistingRegistry(async ({ db }) => {
      const checkpoint =
        options.checkpoint === undefined ? undefined : parseCheckpoint(await readInputFile(options.checkpoint));
      const { entryCount } = await verifiedLog(db.reader, checkpoint);
      const intact = entryCount === 1 ? 'The only entry is intact' : `All ${entryCount} entries are intact`;
      const agree = entryCount === 1 ? 'agrees' : 'agree';
      console.log(
        checkpoint ? `${intact}, and ${agree} with the checkpoint of ${checkpoint.createdAt}.` : `${intact}.`,
      );
    }),
  );

auditCommand
  .command('checkpoint')
  .description('verify the log, and print a checkpoint to store outside the registry')
  .action(() =>
    withExistingRegistry(async ({ db }) => console.log(JSON.stringify((await verifiedLog(db.reader)).checkpoint))),
  );

interface ExportOptions {
  package?: string;
  actor?: string;
  token?: string;
  kind?: ActivityKind[];
  since?: string;
  until?: string;
}

auditCommand
  .command('export')
  .description('write the log as JSON Lines, oldest first')
  .option('--package <name>', 'only entries for this package name, including those of purged packages')
  .option('--actor <email>', "only this user's actions")
  .option('--token <id>', 'only the actions of the token with this id')
  .addOption(new Option('--kind <kind...>', 'only these kinds').choices(Object.values(ActivityKind)))
  .option('--since <time>', 'only entries at or after this ISO 8601 time')
  .option('--until <time>', 'only entries before this ISO 8601 time')
  .action((options: ExportOptions) =>
    withExistingRegistry(async ({ db }) => {
      const [since, until] = (['since', 'until'] as const).map((name) =>
        options[name] ? parseTime(`--${name}`, options[name]) : null,
      );
      const source = await activityMatching(db.reader, {
        packageName: options.package,
        actor: options.actor,
        token: options.token,
        kinds: options.kind,
        since,
        until,
      });
      async function* lines(): AsyncGenerator<string> {
        // The token fields are written only if a token acted, as in the entry's hash. This keeps the lines of older
        // entries unchanged.
        for await (const { tokenId, tokenName, ...entry } of scanActivity(db.reader, source))
          yield `${JSON.stringify(tokenId === null ? entry : { ...entry, tokenId, tokenName })}\n`;
      }
      await pipeline(lines, process.stdout, { end: false }).catch((error: unknown) => {
        // EPIPE only means that a program such as `head` has stopped reading.
        if (codeOf(error) !== 'EPIPE') throw error;
      });
    }),
  );
