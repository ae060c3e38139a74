import { Command, Option } from 'commander';
import { Role } from '../core/db/entities/accounts';
import { scanTable } from '../core/db/scan';
import { resetPassword } from '../features/accounts/passwords';
import { createUser, updateUser } from '../features/accounts/users';
import { createServiceAccount } from '../features/service-accounts/accounts';
import { asOperator, withExistingRegistry } from './operator';

export const userCommand = new Command('user').description('manage accounts without signing in');

userCommand
  .command('list')
  .description('print the email, role, state and name of every account, separated by tabs')
  .action(() =>
    withExistingRegistry(async ({ db }) => {
      for await (const rows of scanTable(db.reader, 'users', ['email'], 'email, role, isActive, displayName')) {
        for (const { email, role, isActive, displayName } of rows)
          console.log([email, role, isActive ? 'active' : 'deactivated', displayName].join('\t'));
      }
    }),
  );

userCommand
  .command('add')
  .description('create an account and print its password')
  .argument('<email>')
  .option('--name <name>', 'the name shown to others (default: the part before the @)')
  .addOption(
    new Option('--role <role>', "the new user's role")
      .choices([Role.GUEST, Role.VIEWER, Role.MEMBER, Role.ADMIN])
      .default(Role.MEMBER),
  )
  .action((email: string, { name, role }: { name?: string; role: Role }) =>
    asOperator(async (operator, notice) => {
      if (notice) console.error(notice);
      const displayName = name ?? email.replace(/@.*/, '');
      const { user, generatedPassword } = await createUser(operator, { email, displayName, role });
      console.log(`Created ${user.email} as ${user.role}.\nPassword: ${generatedPassword}`);
    }),
  );

userCommand
  .command('add-service-account')
  .description('create an account for builds, and print its address')
  .argument('<name>')
  .addOption(
    new Option('--role <role>', "the account's role")
      .choices([Role.GUEST, Role.VIEWER, Role.MEMBER])
      .default(Role.VIEWER),
  )
  .action((name: string, { role }: { role: Role }) =>
    withExistingRegistry(
      async (operator) => {
        const { email } = await createServiceAccount(operator, { name, role });
        console.log(`Created ${email} as ${role}.\nTo get a token, run: pubgate token create ${email}`);
      },
      { mayMigrate: true },
    ),
  );

userCommand
  .command('reset-password')
  .description('give an account a new password, print it, and end its sessions')
  .argument('<email>')
  .action((email: string) =>
    withExistingRegistry(
      async (operator) => {
        console.log(`Password: ${(await resetPassword(operator, email)).generatedPassword}`);
      },
      { mayMigrate: true },
    ),
  );

userCommand
  .command('set-role')
  .description("change an account's role; the role owner transfers ownership of the registry")
  .argument('<email>')
  .addArgument(userCommand.createArgument('<role>').choices(Object.values(Role)))
  .action((email: string, role: Role) =>
    withExistingRegistry(
      async (operator) => {
        const user = await updateUser(operator, { userId: email, role });
        console.log(`${user.email} is now ${user.role}.`);
      },
      { mayMigrate: true },
    ),
  );
