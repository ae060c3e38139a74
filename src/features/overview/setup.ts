import { Role } from '../../core/db/entities/accounts';
import { RegistryRow } from '../../core/db/entities/registry';
import { hasRows, selectRows, Sql, sql } from '../../core/db/queries';
import type { Context } from '../../core/schema/context';
import { Setup } from './types';

export async function loadSetup({ config, db }: Context): Promise<Setup> {
  const has = (source: Sql): Promise<boolean> => hasRows(db.reader, source);
  const [registry] = await selectRows(db.reader, RegistryRow, sql`SELECT backedUpAt FROM registry`);
  return {
    hasPackage: await has(sql`packages`),
    hasColleague: await has(sql`users WHERE role <> ${Role.OWNER} AND NOT isServiceAccount`),
    hasCi:
      (await has(sql`trusted_publishers`)) ||
      (await has(sql`service_account_rules`)) ||
      (await has(sql`users u JOIN credentials c ON c.userId = u.id WHERE u.isServiceAccount`)),
    hasUrl: !!config.publicUrl,
    hasProxy: !!config.upstreamUrl,
    backedUpAt: registry?.backedUpAt ?? null,
  };
}
