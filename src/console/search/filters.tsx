import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { Field } from '../components/forms';
import { PLATFORM_NAMES } from '../components/text';
import { searchPath, termsOf, type Search } from './query';

const GROUPS = {
  SDK: { 'sdk:dart': 'Dart', 'sdk:flutter': 'Flutter' },
  Platform: Object.fromEntries(Object.entries(PLATFORM_NAMES).map(([name, label]) => [`platform:${name}`, label])),
  Only: {
    'license:osi-approved': 'OSI-approved licence',
    'is:plugin': 'Flutter plugins',
    'has:screenshot': 'With screenshots',
    '-is:discontinued': 'Not discontinued',
  },
};

const EXAMPLES = [
  'topic:http',
  'publisher:mobile',
  'package:acme_',
  'dependency:path',
  'license:mit',
  'updated:2w',
  '-topic:legacy',
];

/** Each filter is a term in the search text, so the URL describes the whole search. */
export function Filters({ text, sort }: Search): ReactNode {
  const [, navigate] = useLocation();
  const [isWide] = useState(() => matchMedia('(width >= 60rem)').matches);
  const terms = termsOf(text);
  const toggle = (term: string): void =>
    navigate(
      searchPath((terms.includes(term) ? terms.filter((each) => each !== term) : [...terms, term]).join(' '), sort),
    );

  return (
    <details className="search-filters" open={isWide}>
      <summary>Filters</summary>
      {Object.entries(GROUPS).map(([legend, options]) => (
        <fieldset key={legend}>
          <legend>{legend}</legend>
          {Object.entries(options).map(([term, label]) => (
            <Field
              key={term}
              type="checkbox"
              label={label}
              checked={terms.includes(term)}
              onChange={() => toggle(term)}
            />
          ))}
          {legend === 'Platform' && <small>Declared, or inferred from imports</small>}
        </fieldset>
      ))}
      <small>
        You can also type{' '}
        {EXAMPLES.map((example) => (
          <code key={example}>{example}</code>
        ))}
      </small>
    </details>
  );
}
