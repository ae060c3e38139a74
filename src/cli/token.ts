import { Command, InvalidArgumentError } from 'commander';
import { Scope } from '../core/db/entities/accounts';
import { createTokenFor, type TokenRequest } from '../features/accounts/tokens';
import { withExistingRegistry } from './operator';

const list = (text: string): string[] => text.split(',').map((item) => item.trim());

function scopes(text: string): Scope[] {
  const known: string[] = Object.values(Scope);
  if (list(text).every((scope) => known.includes(scope))) return list(text) as Scope[];
  throw new InvalidArgumentError(`The scopes are ${known.join(', ')}.`);
}

function days(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

export const tokenCommand = new Command('token').description('manage tokens without signing in');

tokenCommand
  .command('create')
  .description('create a token for a user, and print only its secret')
  .argument('<email>')
  .option('--name <name>', 'a name that says what the token is for', 'Command line')
  .option('--scopes <list>', 'any of read,publish,manage,admin (default: read,publish)', scopes)
  .option('--packages <list>', 'the only packages that the token may change; a trailing * matches a prefix', list)
  .option('--expires-in-days <days>', 'days until the token expires (default: never)', days)
  .action((email: string, request: TokenRequest) =>
    withExistingRegistry(
      async (operator) => {
        console.log((await createTokenFor(operator, email, request)).secret);
      },
      { mayMigrate: true },
    ),
  );
