import { Command } from 'commander';
import { startServer } from '../app';
import { isLoopbackName } from '../base/setting-types';
import type { Registry } from '../core/registry';
import type { FirstStart } from '../features/accounts/first-start';
import { asOperator, stopSignal } from './operator';

export const serveCommand = new Command('serve')
  .description('migrate the database and serve the registry; the first start creates the owner')
  .option('--no-worker', 'leave background jobs to "pubgate worker"')
  .action(({ worker }: { worker: boolean }) =>
    asOperator(async (registry, notice) => {
      const stopped = stopSignal();
      registry.metrics.watchProcess();
      const server = await startServer(registry, { withWorker: worker });
      warnAboutSettings(registry);
      if (notice) console.log(notice);
      if (server.firstStart) console.log(welcome(server.url, server.firstStart));
      console.log(`Pubgate is serving ${server.url} (the console; GraphiQL is at /graphiql)`);

      registry.log.info({ signal: await stopped }, 'stopping');
      await server.stop();
    }),
  );

function warnAboutSettings({ config, log }: Registry): void {
  const url = config.publicUrl && new URL(config.publicUrl);
  if (url && url.protocol === 'http:' && !isLoopbackName(url.hostname)) {
    log.warn('PUBGATE_URL is plain http, and "dart pub token add" refuses http URLs. Serve the registry over https.');
  }
  const ssl = config.databaseUrl?.searchParams.get('ssl');
  if (ssl && !/"verifyIdentity"\s*:\s*true/.test(ssl)) {
    log.warn('PUBGATE_DATABASE_URL does not check the name in the certificate. Add "verifyIdentity":true to its ssl.');
  }
  if (!config.passwordSignIn && !config.oidc) {
    log.warn('PUBGATE_PASSWORD_SIGN_IN is false and PUBGATE_OIDC_ISSUER is not set, so only the owner can sign in.');
  }
  if (!url && !isLoopbackName(config.host) && config.host !== '::1') {
    log.warn('PUBGATE_URL is not set, so only requests for localhost are answered. Set it to the public URL.');
  }
}

const welcome = (url: string, { email, generatedPassword, token }: FirstStart): string => `
The owner's account was created. These details are shown only once.

  Email:     ${email}
  Password:  ${generatedPassword ?? '(as in PUBGATE_OWNER_PASSWORD)'}
  Token:     ${token}

Run this command, and paste the token when it asks:

  dart pub token add ${url}
`;
