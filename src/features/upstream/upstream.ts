import { hasLocalPrefix } from '../../base/config';
import { forbidden, messageOf, unavailable } from '../../base/errors';
import { can } from '../../core/auth/policy';
import type { Caller } from '../../core/caller';
import { hasRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { isReadableName } from '../../dart/pub/package-name';
import { Remote } from './remote';

/**
 * Returns the upstream server for a name that no local package uses or reserves. Returns null if there is no upstream
 * server, or if the name must not be sent to it.
 */
export function upstreamFor(registry: Registry, name: string): Remote | null {
  const { config } = registry;
  if (!config.upstreamUrl || hasLocalPrefix(config, name) || !isReadableName(name)) return null;
  return new Remote(registry, config.upstreamUrl, { value: config.upstreamToken, setting: 'PUBGATE_UPSTREAM_TOKEN' });
}

/** A local package hides the upstream package of the same name from everyone, so only a server admin may create it. */
export async function checkMayTakeName(caller: Caller, name: string): Promise<void> {
  const { db, principal } = caller;
  const upstream = upstreamFor(caller, name);
  if (!upstream || can(principal, 'MODERATE_TRASH', { name, exists: false })) return;
  const listing = await upstream.listing(name).catch((error: unknown) => {
    throw unavailable(`A new name must be checked against upstream first, but ${messageOf(error)}`);
  });
  // A package that upstream has removed still counts if it is cached here, because lock files may pin it.
  if (!listing && !(await hasRows(db.reader, sql`upstream_archives WHERE name = ${name}`))) return;
  throw forbidden(
    `${name} exists upstream at ${upstream.url}, and publishing it here would replace that package for everyone. ` +
      'Choose another name, or have a server admin publish its first version with a token that has the "admin" scope.',
  );
}
