import type Sqlite from 'better-sqlite3';
import { messageOf, unavailable } from '../../base/errors';

/**
 * Version 13 of better-sqlite3 ships its binaries, but crashes on Node 20. Version 12 runs there, but needs its
 * install script. Both are optional dependencies, so an install succeeds when the other one cannot be installed.
 */
const HAS_BINARIES = parseInt(process.versions.node, 10) >= 22;

const ADVICE = HAS_BINARIES
  ? 'Install Pubgate again with this version of Node, and without --omit=optional.'
  : 'On Node 20 the driver needs its install script, and may need Python and a C++ compiler. Install those tools and then install Pubgate again without --ignore-scripts, or use Node 22 or later, which needs none of them.';

export function loadSqlite(): typeof Sqlite {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the module depends on Node's version
    const Driver = require(HAS_BINARIES ? 'better-sqlite3-13' : 'better-sqlite3') as typeof Sqlite;
    // The binding is loaded only when a database is opened.
    new Driver(':memory:').close();
    return Driver;
  } catch (error) {
    throw unavailable(
      `SQLite's driver cannot be loaded (${messageOf(error).replace(/(\. Tried:)?\n[^]*/, '')}). ${ADVICE}`,
    );
  }
}
