// A registry in which everything that an author can make large is large.
export const PACKAGES = 2101;

/** The first page of packages has the large ones. `hub` has 5,000 versions, and 2,000 dependents that all differ. */
const LARGE = 100;
const HUB = PACKAGES - 1;

export const nameOf = (index) =>
  index === HUB ? 'hub' : `${index < LARGE ? 'big' : 'user'}_${String(index).padStart(4, '0')}`;

export const versionCount = (index) => (index === HUB ? 5000 : index < LARGE ? 100 : 1);

export function manifestOf(index, version, isLatest) {
  const manifest = { name: nameOf(index), version, description: `w${index} `.repeat(250).slice(0, 1000) };
  if (index === HUB) return { ...manifest, description: 'What all others need.' };
  if (index >= LARGE) return { ...manifest, dependencies: { hub: `>=1.0.0 <401.0.${index}` } };
  const names = Array.from({ length: isLatest ? 1000 : 10 }, (_, other) => nameOf(other)).filter(
    (name) => name !== manifest.name,
  );
  return {
    ...manifest,
    dependencies: Object.fromEntries(names.map((name) => [name, '^1.0.0'])),
    ...(isLatest && { tiny: Array(30_000).fill({}) }),
  };
}

/** Characters that JSON has to escape, and one that doubles the memory of the rest. */
export const readmeOf = (index) => (index < LARGE ? `€${'w \u0001\n'.repeat(131_000)}` : `w${index}`);
