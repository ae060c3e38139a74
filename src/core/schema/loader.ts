import DataLoader from 'dataloader';
import type { ObjectLiteral } from 'typeorm';
import { groupBy } from '../../base/collections';
import { selectRows, type Entity, type Sql } from '../db/queries';
import type { Context } from './context';

export type Loader<Key, Value> = (context: Context, key: Key) => Promise<Value>;

/** SQLite allows 500 terms in a UNION. */
const MAX_BATCH_SIZE = 400;

/** Makes a function whose calls within one request are batched and cached. */
export function loader<Key, Value>(
  batch: (context: Context, keys: readonly Key[]) => Promise<Value[]>,
): Loader<Key, Value> {
  return (context, key) => {
    let instance = context.loaders.get(batch) as DataLoader<Key, Value> | undefined;
    if (!instance) {
      instance = new DataLoader((keys) => batch(context, keys), { maxBatchSize: MAX_BATCH_SIZE });
      context.loaders.set(batch, instance);
    }
    return instance.load(key);
  };
}

/** Loads the rows whose `column` holds the key. `query` selects them for many keys at once. */
export function listLoader<Row extends ObjectLiteral>(
  entity: Entity<ObjectLiteral>,
  column: keyof Row,
  query: (keys: readonly string[]) => Sql,
): Loader<string, Row[]> {
  return loader(async ({ db }, keys) => {
    const rows = (await selectRows(db.reader, entity, query(keys))) as Row[];
    const groups = groupBy(rows, (row): unknown => row[column]);
    return keys.map((key) => groups.get(key) ?? []);
  });
}

export function rowLoader<Row extends ObjectLiteral>(
  entity: Entity<Row>,
  column: keyof Row,
  query: (keys: readonly string[]) => Sql,
): Loader<string, Row | null> {
  return loader(async ({ db }, keys) => {
    const rows = new Map<unknown, Row>();
    for (const row of await selectRows(db.reader, entity, query(keys))) rows.set(row[column], row);
    return keys.map((key) => rows.get(key) ?? null);
  });
}
