import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { useHostedUrl, useSession } from '../api/session';
import { Loaded } from '../components/states';
import { Snippet, Status, Time } from '../components/text';
import { PackageUploaders, type Shown } from './overview';
import { CI_NAMES } from './workflow';

const LINKS = { repository: 'Repository', homepage: 'Homepage', issue_tracker: 'Issues' };

export function Sidebar({ pkg, shown, base }: Shown & { base: string }): ReactNode {
  const [url, { viewer }] = [useHostedUrl(), useSession()];
  const { score, docs, provenance } = shown;
  const pubspec = shown.pubspec as Record<string, unknown>;
  const topics = Array.isArray(pubspec.topics) ? pubspec.topics.filter((topic) => typeof topic === 'string') : [];

  return (
    <aside aria-label="About this package">
      <h2>Install</h2>
      <Snippet label="the dependency">{`dependencies:\n  ${pkg.name}:\n    hosted: ${url}\n    version: ^${shown.version}`}</Snippet>
      <h2>Links</h2>
      <ul>
        <li>
          {docs.url ? (
            <a href={docs.url}>API docs</a>
          ) : (
            <>
              API docs <Status value={docs.status} />
            </>
          )}
        </li>
        {Object.entries(LINKS).map(([key, label]) => {
          const href = pubspec[key];
          return (
            typeof href === 'string' &&
            /^https?:\/\//i.test(href) && (
              <li key={key}>
                <a href={href} rel="noreferrer">
                  {label}
                </a>
              </li>
            )
          );
        })}
      </ul>
      <h2>Owner</h2>
      {pkg.publisher ? (
        <Link href={`/publishers/${pkg.publisher.id}`}>{pkg.publisher.displayName}</Link>
      ) : viewer ? (
        <UploaderNames name={pkg.name} />
      ) : (
        'Its uploaders'
      )}
      <h2>Score</h2>
      {score.engine ? (
        <Link href={`${base}/score`}>
          {score.grantedPoints} of {score.maxPoints} {score.engine === 'pana' ? 'pana' : 'built-in'} points
        </Link>
      ) : (
        <Status value={score.status} />
      )}
      <h2>Published</h2>
      <Time value={shown.publishedAt} withTime />
      {provenance && (
        <>
          <h2>Provenance</h2>
          <ul>
            <li>
              <a href={provenance.runUrl} rel="noreferrer">
                Published by {CI_NAMES[provenance.provider]}
              </a>
            </li>
            <li>
              <a href={provenance.commitUrl} rel="noreferrer">
                {provenance.repository}@{provenance.commit.slice(0, 7)}
              </a>
            </li>
            <li>Tag {provenance.ref.replace('refs/tags/', '')}</li>
          </ul>
        </>
      )}
      {topics.length > 0 && (
        <>
          <h2>Topics</h2>
          <div className="title">
            {topics.map((topic, index) => (
              <Link key={index} className="badge" href={`/?q=${encodeURIComponent(topic)}`}>
                {topic}
              </Link>
            ))}
          </div>
        </>
      )}
    </aside>
  );
}

function UploaderNames({ name }: { name: string }): ReactNode {
  const query = useData(PackageUploaders, { name }, (result) => result.package?.uploaders ?? []);
  return (
    <Loaded query={query}>
      {(uploaders) => (
        <ul>
          {uploaders.map(({ userId, email, displayName }) => (
            <li key={userId} title={email}>
              {displayName}
            </li>
          ))}
        </ul>
      )}
    </Loaded>
  );
}
