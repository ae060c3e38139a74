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

export const auditCommand = new Command('audit').description('prove and export the activity log');

auditCommand
  .command('verify')
  .description('fail, naming the first entry, if one was edited, removed or reordered')
  .option('--checkpoint <file>', 'also catch a cut tail or a recomputed chain, up to this checkpoint')
  .action((options: { checkpoint?: string }) =>
    withExistingRegistry(async ({ db }) => {
      const checkpoint =
        options.checkpoint === undefined ? undefined : parseCheckpoint(await readInputFile(options.checkpoint));
      const { entryCount } = await verifiedLog(db.reader, checkpoint);
      console.log(
        `All ${entryCount} entries are intact${checkpoint ? `, and agree with the checkpoint of ${checkpoint.createdAt}` : ''}.`,
      );
    }),
  );

auditCommand
  .command('checkpoint')
  .description('verify the log, and print a small record of it to keep elsewhere')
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
  .option('--package <name>', 'only entries under this name, those of purged packages included')
  .option('--actor <email>', "only this user's actions")
  .option('--token <id>', 'only the actions of the token with this id')
  .addOption(new Option('--kind <kind...>', 'only these kinds').choices(Object.values(ActivityKind)))
  .option('--since <time>', 'from this ISO 8601 time on')
  .option('--until <time>', 'before this ISO 8601 time')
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
        // Like its hash, an entry's line has the token only if there was one, so older lines stay as they were.
        for await (const { tokenId, tokenName, ...entry } of scanActivity(db.reader, source))
          yield `${JSON.stringify(tokenId === null ? entry : { ...entry, tokenId, tokenName })}\n`;
      }
      await pipeline(lines, process.stdout, { end: false }).catch((error: unknown) => {
        // A reader such as `head` has simply seen enough.
        if (codeOf(error) !== 'EPIPE') throw error;
      });
    }),
  );
