import { useState, type ReactNode } from 'react';
import { Field, Select } from '../components/forms';
import { inWords } from '../components/text';

/** Each preset is a pattern on the names of the kinds of event. */
const PRESETS = {
  'Every event': null,
  'Releases: published, retracted or discontinued':
    /^PACKAGE_(VERSION_(PUBLISHED|(UN)?RETRACTED)|(UN)?DISCONTINUED|SEMVER_BROKEN)$/,
  'Warnings: advisories, retractions and deletions':
    /^PACKAGE_(ADVISORY_\w+|VERSION_RETRACTED|SEMVER_BROKEN|(VERSION_)?(DELETED|PURGED))$/,
  'Access: users, tokens, owners and readers':
    /^(USER|PUBLISHER|WEBHOOK)_|^PACKAGE_(VISIBILITY|READER|UPLOADER|PUBLISHER|TRUSTED)_/,
};
const CUSTOM = 'Choose events…';

/** The form fields that choose a webhook's kinds of event. `initial` is empty for every event. */
export function EventChoice({ all, initial }: { all: string[]; initial: string[] }): ReactNode {
  const presets = new Map(
    Object.entries(PRESETS).map(([label, pattern]) => [label, all.filter((kind) => pattern?.test(kind))]),
  );
  const [choice, setChoice] = useState(
    () => [...presets].find(([, kinds]) => kinds.toSorted().join() === initial.toSorted().join())?.[0] ?? CUSTOM,
  );
  const [kinds, setKinds] = useState(initial);
  function choose(label: string): void {
    setChoice(label);
    setKinds(presets.get(label) ?? kinds);
  }
  return (
    <>
      <Select
        label="Events"
        options={Object.fromEntries([...presets.keys(), CUSTOM].map((label) => [label, label]))}
        value={choice}
        onChange={({ target }) => choose(target.value)}
      />
      {choice === CUSTOM ? (
        <fieldset className="scrolling" aria-label="Kinds">
          {all.map((kind) => (
            <Field
              key={kind}
              type="checkbox"
              name="kinds"
              value={kind}
              label={inWords(kind)}
              defaultChecked={kinds.includes(kind)}
            />
          ))}
        </fieldset>
      ) : (
        <input type="hidden" name="kinds" value={kinds.join()} />
      )}
    </>
  );
}
