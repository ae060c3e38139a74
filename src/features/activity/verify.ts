import { z } from 'zod';
import { invalidInput } from '../../base/errors';
import type { Progress } from '../../base/progress';
import { decodeUnicode, sha256 } from '../../base/text';
import type { Reader } from '../../core/db/database';
import { ChainRow, type ActivityRow } from '../../core/db/entities/activity';
import { queryRows, selectRows, sql } from '../../core/db/queries';
import { CHAIN_COUNT, hashEntry } from './chain';
import { scanActivity } from './scan';

const checkpointShape = z.object({
  pubgateCheckpoint: z.literal(1),
  createdAt: z.string(),
  /** The last id of each chain. `digest` is one hash over the hashes of those entries. */
  lastIds: z.array(z.int()).length(CHAIN_COUNT),
  digest: z.string(),
});

export type Checkpoint = z.output<typeof checkpointShape>;

export function parseCheckpoint(bytes: Buffer): Checkpoint {
  try {
    return checkpointShape.parse(JSON.parse(decodeUnicode(bytes) ?? ''));
  } catch {
    throw invalidInput(
      'The file is not what "pubgate audit checkpoint" prints. Pass a file with the output of that command.',
    );
  }
}

interface Finding {
  id: number;
  problem: string;
}

export interface Verdict {
  entryCount: number;
  /** Describes the first entry that is wrong. Null if the log is intact. */
  problem: string | null;
  /** A checkpoint of the part of the log that was verified. */
  checkpoint: Checkpoint;
}

const digestOf = (hashes: string[]): string => sha256(hashes.join(' '));

const removal = (id: number, after: number): Finding => ({
  id,
  problem: `Entry ${id} was removed${id - after > CHAIN_COUNT ? `, and perhaps others ${after ? `after entry ${after}` : 'before it'}` : ''}.`,
});

function faultOf(entry: ActivityRow, last: { id: number; hash: string }): Finding | null {
  const { id, previousId } = entry;
  if (previousId === last.id)
    return entry.hash === hashEntry(last.hash, entry) ? null : { id, problem: `Entry ${id} was edited or reordered.` };
  const skipsOne = previousId > last.id && previousId < id && (id - previousId) % CHAIN_COUNT === 0;
  return skipsOne ? removal(previousId, last.id) : { id, problem: `Entry ${id} was reordered or edited.` };
}

/** Safe to run while the server writes, because it checks only the entries that existed when it started. */
export async function verifyLog(db: Reader, progress?: Progress, earlier?: Checkpoint): Promise<Verdict> {
  const heads = await selectRows(db, ChainRow, sql`SELECT * FROM activity_chains`);
  const chains = Array.from({ length: CHAIN_COUNT }, (_, id) => ({
    head: heads.find((head) => head.id === id),
    last: { id: 0, hash: '' },
    checkpointedHash: earlier?.lastIds[id] === 0 ? '' : undefined,
    finding: null as Finding | null,
  }));

  let entryCount = 0;
  const total = heads.reduce((sum, { length }) => sum + length, 0);
  const end = Math.max(0, ...heads.map(({ lastId }) => lastId));
  for await (const entry of scanActivity(db, sql`activity_entries WHERE id > 0 AND id <= ${end}`)) {
    const chain = chains[entry.id % CHAIN_COUNT];
    if (!chain?.head || entry.id > chain.head.lastId) continue;
    entryCount++;
    progress?.('Log entries checked', entryCount, total);
    chain.finding ??= faultOf(entry, chain.last);
    chain.last = entry;
    if (earlier?.lastIds.includes(entry.id)) chain.checkpointedHash = entry.hash;
  }

  const findings = await strayEntries(db);
  for (const [index, { head, last, finding, checkpointedHash }] of chains.entries()) {
    if (finding) findings.push(finding);
    else if (!head) findings.push({ id: Infinity, problem: `The end of chain ${index} was removed.` });
    else if (head.lastId !== last.id) findings.push(removal(head.lastId, last.id));
    else if (head.lastHash !== last.hash) findings.push({ id: last.id, problem: `Entry ${last.id} was edited.` });
    else if (earlier && checkpointedHash === undefined) findings.push(removal(earlier.lastIds[index] ?? 0, last.id));
  }
  if (earlier && earlier.digest !== digestOf(chains.map(({ checkpointedHash }) => checkpointedHash ?? ''))) {
    findings.push({
      id: Infinity,
      problem: `The log up to ${earlier.createdAt} was rewritten, or the checkpoint is another registry's.`,
    });
  }

  const ends = chains.map(({ last }) => last);
  return {
    entryCount,
    problem: findings.sort((a, b) => a.id - b.id)[0]?.problem ?? null,
    checkpoint: {
      pubgateCheckpoint: 1,
      createdAt: new Date().toISOString(),
      lastIds: ends.map(({ id }) => id),
      digest: digestOf(ends.map(({ hash }) => hash)),
    },
  };
}

/**
 * Finds the first entry that lies outside its chain. This is a single SQL statement, so that an entry that commits
 * meanwhile is seen together with its chain's new end.
 */
async function strayEntries(db: Reader): Promise<Finding[]> {
  const rows = await queryRows<{ id: number }>(
    db,
    sql`
      SELECT e.id FROM activity_entries e LEFT JOIN activity_chains c ON c.id = e.id % ${CHAIN_COUNT}
      WHERE e.id <= 0 OR e.id > c.lastId ORDER BY e.id LIMIT 1`,
  );
  return rows.map(({ id }) => ({ id, problem: `Entry ${id} was added or moved outside its chain.` }));
}
