import { conflict, invalidInput, publisherNotFound } from '../../base/errors';
import { checkedLabel } from '../../base/text';
import type { Caller } from '../../core/caller';
import type { Transaction } from '../../core/db/database';
import { ActivityKind } from '../../core/db/entities/activity';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRow } from '../../core/db/entities/publishers';
import { findRow, insertRows, lockRow, updateRow } from '../../core/db/queries';
import { MAX_DISPLAY_NAME_LENGTH } from '../accounts/users';
import { change } from '../activity/change';
import { logLostReader } from '../activity/lost-readers';

export async function lockPublisher(tx: Transaction, id: string): Promise<PublisherRow> {
  const publisher = await lockRow(tx, PublisherRow, { id });
  if (!publisher) throw publisherNotFound(id);
  return publisher;
}

export function createPublisher(caller: Caller, input: { id: string; displayName: string }): Promise<PublisherRow> {
  const { id } = input;
  // An id of only dots, such as "..", cannot be used in a URL path.
  if (!/^[a-z0-9.-]{1,64}$/.test(id) || /^\.+$/.test(id)) {
    throw invalidInput('"id" must be 1 to 64 lower-case letters, digits, "-" and ".", such as example.com.');
  }
  const displayName = checkedLabel('displayName', input.displayName, MAX_DISPLAY_NAME_LENGTH);

  return change(caller, 'ADMINISTER_SERVER', null, async ({ tx, activities }) => {
    if (await findRow(tx, PublisherRow, { id })) throw conflict(`The publisher ${id} already exists.`);
    const publisher = { id, displayName, createdAt: new Date(), groupName: null };
    await insertRows(tx, PublisherRow, [publisher]);
    activities.push({ kind: ActivityKind.PUBLISHER_CREATED, summary: `Created the publisher ${id}` });
    return publisher;
  });
}

export function renamePublisher(caller: Caller, id: string, name: string): Promise<PublisherRow> {
  const displayName = checkedLabel('displayName', name, MAX_DISPLAY_NAME_LENGTH);
  return change(caller, 'ADMINISTER_PUBLISHER', id, async ({ tx, activities }) => {
    const publisher = await lockPublisher(tx, id);
    if (publisher.displayName === displayName) return publisher;
    await updateRow(tx, PublisherRow, publisher, { displayName });
    activities.push({
      kind: ActivityKind.PUBLISHER_RENAMED,
      summary: `Renamed the publisher ${id} to "${displayName}"`,
    });
    return publisher;
  });
}

export function deletePublisher(caller: Caller, id: string): Promise<void> {
  return change(caller, 'ADMINISTER_SERVER', null, async (current) => {
    const { tx, activities } = current;
    await lockPublisher(tx, id);
    const owned = await tx.findOneBy(PackageRow, { publisherId: id });
    if (owned)
      throw conflict(`${id} still owns ${owned.name}. ${owned.deletedAt ? 'Purge' : 'Move'} that package first.`);
    await logLostReader(current, { publisherId: id }, `Removed the reader ${id} with that publisher`);
    await tx.delete(PublisherRow, { id });
    activities.push({ kind: ActivityKind.PUBLISHER_DELETED, summary: `Deleted the publisher ${id}` });
  });
}
