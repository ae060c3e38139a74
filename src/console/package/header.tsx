import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Owner } from '../components/package-row';
import { PLATFORM_NAMES, Time } from '../components/text';
import { searchPath } from '../search/query';
import type { Shown } from './overview';

/** The line under a package's name: when and by whom it was published, and where it runs. */
export function HeaderFacts({ pkg, shown }: Shown): ReactNode {
  const { publishedAt, usesFlutter, platforms, inferredPlatforms } = shown;
  const supported = platforms.length > 0 ? platforms : inferredPlatforms;
  return (
    <div className="facts summary" role="group" aria-label="Summary">
      <span>
        Published <Time value={publishedAt} />
        {(pkg.publisher ?? pkg.uploaders?.[0]) && (
          <>
            {' '}
            · Owned by <Owner {...pkg} />
          </>
        )}
      </span>
      <span className="title">
        <small>SDK</small>
        {(usesFlutter ? ['Flutter'] : ['Dart', 'Flutter']).map((name) => (
          <Link key={name} className="badge" href={searchPath(`sdk:${name.toLowerCase()}`)}>
            {name}
          </Link>
        ))}
      </span>
      {supported.length > 0 && (
        <span className="title">
          <small>{platforms.length > 0 ? 'Platforms' : 'Platforms, inferred from imports'}</small>
          {supported.map((name) => (
            <Link key={name} className="badge" href={searchPath(`platform:${name}`)}>
              {PLATFORM_NAMES[name]}
            </Link>
          ))}
        </span>
      )}
    </div>
  );
}
