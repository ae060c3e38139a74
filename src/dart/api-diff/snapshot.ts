import { formatSize, MIB } from '../../base/units';
import type { PackageSource } from '../package-source';
import { reachableFrom } from '../parser/inheritance';
import { readPackageApi, type Library, type PackageApi } from '../parser/libraries';
import { declaration, isPrivate, type Declaration } from '../parser/model';

// The stored form of a package's API, used to compare versions. Old snapshots must stay readable, so you may add fields
// but must not change existing fields.

const MAX_SNAPSHOT_BYTES = 24 * MIB;

type StoredLibrary = Omit<Library, 'declarations'> & { declarations: number[] };
type Stored = Partial<Omit<Declaration, 'members' | 'parents'>> &
  Pick<Declaration, 'kind' | 'name' | 'signature'> & { members?: Stored[]; parents?: number[] };

const unreadable = (problem: string): string =>
  JSON.stringify({ libraries: [], declarations: [], problems: [problem] });

/** Serialises the API as JSON. It omits doc comments, private members, and fields that have their default value. */
export function writeSnapshot(source: PackageSource): string {
  let api: PackageApi;
  try {
    api = readPackageApi(source);
  } catch (error) {
    if (error instanceof RangeError) return unreadable(error.message);
    throw error;
  }
  const all = [...reachableFrom(api.libraries.flatMap(({ declarations }) => declarations))];
  const numbers = new Map(all.map((each, number) => [each, number]));
  const numbered = (declarations: Declaration[]): number[] => declarations.map((each) => numbers.get(each) ?? 0);

  const store = (each: Declaration): object => {
    const fields = {
      ...each,
      doc: '',
      parameters: each.parameters.map((parameter) => ({ ...parameter, field: undefined })),
      // Private constructors are kept, because they show that the class has no default constructor.
      members: each.members.filter((member) => member.kind === 'constructor' || !isPrivate(member)).map(store),
      parents: numbered(each.parents),
    };
    const isSet = ([key, value]: [string, unknown]): boolean =>
      key === 'deprecation' ? value !== null : Array.isArray(value) ? value.length > 0 : !!value;
    return Object.fromEntries(Object.entries(fields).filter(isSet));
  };
  const libraries = api.libraries.map((each): StoredLibrary => ({
    ...each,
    doc: '',
    declarations: numbered(each.declarations),
  }));
  const json = JSON.stringify({
    libraries,
    declarations: all.map(store),
    problems: api.problems,
    reexported: api.reexported,
  });
  return json.length > MAX_SNAPSHOT_BYTES
    ? unreadable(`Its API takes more than ${formatSize(MAX_SNAPSHOT_BYTES)}.`)
    : json;
}

export function readSnapshot(json: string): PackageApi {
  const stored = JSON.parse(json) as Omit<PackageApi, 'libraries'> & {
    libraries: StoredLibrary[];
    declarations: Stored[];
  };
  const revive = (each: Stored): Declaration =>
    declaration({ ...each, members: each.members?.map(revive) ?? [], parents: [] });
  const all = stored.declarations.map(revive);
  const named = (numbers: number[] = []): Declaration[] => numbers.flatMap((number) => all[number] ?? []);
  all.forEach((each, number) => (each.parents = named(stored.declarations[number]?.parents)));
  return {
    libraries: stored.libraries.map((each) => ({ ...each, declarations: named(each.declarations) })),
    problems: stored.problems,
    reexported: stored.reexported,
  };
}
