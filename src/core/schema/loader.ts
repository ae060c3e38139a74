import DataLoader from 'dataloader';
import type { ObjectLiteral } from 'typeorm';
import { groupBy } from '../../base/collections';
import { queryRows, selectRows, type Entity, type Sql } from '../db/queries';
import type { Context } from './context';

export type Loader<Key, Value> = (context: Context, key: Key) => Promise<Value>;

const MAX_BATCH_SIZE = 400;

/** Makes a function whose calls within one request are batched and cached. */
export function loader<Key, Value>(
  batch: (context: Context, keys: readonly Key[]) => Promise<Value[]>,
  options?: DataLoader.Options<Key, Value, unknown>,
): Loader<Key, Value> {
  return (context, key) => {
    let instance = context.loaders.get(batch) as DataLoader<Key, Value, unknown> | undefined;
    if (!instance) {
      instance = new DataLoader((keys) => batch(context, keys), { maxBatchSize: MAX_BATCH_SIZE, ...options });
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

/** A request's budget is checked only between statements, so give a small `maxBatchSize` for large rows. */
export function rowLoader<Row extends ObjectLiteral>(
  entity: Entity<Row>,
  column: keyof Row,
  query: (keys: readonly string[]) => Sql,
  maxBatchSize = MAX_BATCH_SIZE,
): Loader<string, Row | null> {
  return loader(
    async ({ db }, keys) => {
      const rows = new Map<unknown, Row>();
      for (const row of await selectRows(db.reader, entity, query(keys))) rows.set(row[column], row);
      return keys.map((key) => rows.get(key) ?? null);
    },
    { maxBatchSize },
  );
}

/** `query` selects an `id` and a `total` for many keys at once. A key without a row has 0. */
export function sumLoader(query: (keys: readonly string[]) => Sql): Loader<string, number> {
  return loader(async ({ db }, keys) => {
    // MySQL gives a sum as text.
    const rows = await queryRows<{ id: string; total: number | string }>(db.slowReader, query(keys));
    const totals = new Map(rows.map(({ id, total }) => [id, Number(total)]));
    return keys.map((key) => totals.get(key) ?? 0);
  });
}
