import { Command } from 'commander';
import { unique } from '../base/collections';
import { invalidInput } from '../base/errors';
import { printable } from '../base/printable';
import { decodeProse } from '../base/text';
import type { Caller } from '../core/caller';
import { Role, UserRow } from '../core/db/entities/accounts';
import { findRow } from '../core/db/queries';
import { normalizeHostedUrl } from '../dart/pub/dependencies';
import { checkMayOwnPackages, getUser } from '../features/accounts/lookup';
import type { Import } from '../features/importing/import-version';
import { archivesAt, importFile, importPackage } from '../features/importing/sources';
import { Remote } from '../features/upstream/remote';
import { readInputFile, withExistingRegistry } from './operator';

const MAX_LABEL_LENGTH = 500;

interface Options {
  uploader?: string;
  fromFile?: string;
  dryRun?: boolean;
}

export const importCommand = new Command('import')
  .description('copy packages from another pub server, or from archives; safe to run again')
  .usage('[options] <hosted-url> <package...>\n       pubgate import [options] <file.tar.gz or folder...>')
  .argument('<source...>', 'a hosted URL and package names, or archive files and folders of them')
  .option('--uploader <email>', 'the user who will own newly created packages (default: the owner of the registry)')
  .option('--from-file <path>', 'read more names from a file, one per line; # starts a comment')
  .option('--dry-run', 'say what would be imported, and change nothing')
  .addHelpText('after', '\nIf the source server needs a token, set PUBGATE_IMPORT_TOKEN.')
  .action((sources: string[], options: Options) =>
    withExistingRegistry((operator) => runImport(operator, sources, options)),
  );

async function runImport(operator: Caller, [first = '', ...rest]: string[], options: Options): Promise<void> {
  const { config } = operator;
  const isServer = first.includes('://');
  const url = isServer ? normalizeHostedUrl(first) : null;
  if (isServer && !url)
    throw invalidInput('The hosted URL must look like https://pub.example.com, without a user or a query.');
  const listed = options.fromFile === undefined ? '' : decodeProse(await readInputFile(options.fromFile), false);
  const lines = listed.split(/[\r\n]+/).map((line) => line.replace(/#.*/, '').trim());
  const given = [...(url ? [] : [first]), ...rest, ...lines.filter(Boolean)];
  const items = unique(url ? given : (await Promise.all(given.map(archivesAt))).flat());
  if (items.length === 0) throw invalidInput('Name the packages to import after the URL, or with --from-file.');

  const counts = { imported: 0, present: 0, failed: 0 };
  const words = { imported: options.dryRun ? 'to import' : 'imported', repaired: 'repaired', present: 'already here' };
  let progress = '';
  const run: Import = {
    operator,
    uploaderId: await findUploader(operator, options.uploader),
    isDryRun: options.dryRun ?? false,
    report(label, outcome) {
      counts[outcome === 'repaired' ? 'imported' : typeof outcome === 'string' ? outcome : 'failed']++;
      const result = typeof outcome === 'string' ? words[outcome] : `FAILED. ${outcome.message}`;
      console.log(`${progress} ${printable(label, MAX_LABEL_LENGTH)}: ${result}`);
    },
  };

  const source = url && new Remote(operator, url, { value: config.importToken, setting: 'PUBGATE_IMPORT_TOKEN' }, true);
  for (const [index, item] of items.entries()) {
    progress = `[${index + 1}/${items.length}]`;
    await (source ? importPackage(run, source, item) : importFile(run, item));
  }
  console.log(`${counts.imported} ${words.imported}, ${counts.present} ${words.present}, ${counts.failed} failed.`);
  if (counts.failed > 0) process.exitCode = 1;
}

async function findUploader({ db }: Caller, email: string | undefined): Promise<string> {
  const user = await (email === undefined
    ? findRow(db.reader, UserRow, { role: Role.OWNER })
    : getUser(db.reader, email));
  if (!user) throw invalidInput('This registry has no owner yet. Run "pubgate serve" once, or give --uploader.');
  checkMayOwnPackages(user);
  return user.id;
}
