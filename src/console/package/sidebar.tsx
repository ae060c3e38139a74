import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Topics } from '../components/package-row';
import { UserBadges } from '../components/people';
import { RatingFigure, ratingOf } from '../components/rating';
import { bytes, compact, Figure, inWords, nounFor, packagePath, Status } from '../components/text';
import type { Shown } from './overview';
import { FallbackReason } from './score';
import { Screenshots } from './screenshots';
import { CI_NAMES } from './workflow';

const LINKS = {
  repository: 'Repository',
  homepage: 'Homepage',
  issue_tracker: 'Issues',
  documentation: 'Documentation',
};
const SDKS = { sdk: 'Dart', flutter: 'Flutter' };

export function Sidebar({ pkg, shown, base }: Shown & { base: string }): ReactNode {
  const { score, docs, provenance, license, topics, screenshots } = shown;
  const rating = ratingOf(score, pkg.visibility);
  const pubspec = shown.pubspec as Record<string, unknown>;
  const environment = Object(pubspec.environment) as Record<string, unknown>;
  const sdks = Object.entries(SDKS).filter(([key]) => typeof environment[key] === 'string');
  const licenseName = license?.spdxId ?? 'View licence';

  return (
    <aside id="about" aria-label="About this package">
      <div className="figures">
        <Link href={`${base}/score`}>
          {rating ? <RatingFigure {...rating} /> : <Figure value="–">score {inWords(score.status)}</Figure>}
        </Link>
        <Link href={`${base}/downloads`}>
          <Figure value={compact(pkg.downloads.last30Days)}>
            {nounFor(pkg.downloads.last30Days, 'download')} in 30 days
          </Figure>
        </Link>
      </div>
      <Fact title="Screenshots">{screenshots.length > 0 && <Screenshots screenshots={screenshots} />}</Fact>
      <Fact title="Uploaders">
        {!pkg.publisher && pkg.uploaders && (
          <ul>
            {pkg.uploaders.map(({ userId, email, displayName, isEmailVerified }) => (
              <li key={userId} title={email}>
                {displayName} <UserBadges of={{ email, isEmailVerified }} />
              </li>
            ))}
          </ul>
        )}
      </Fact>
      <Fact title="Links">
        <ul>
          {(!docs.url || docs.standInReason) && (
            <li>
              API docs <Status value={docs.status} />
              <FallbackReason tool="dart doc" reason={docs.standInReason} />
            </li>
          )}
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
          <li>
            <a href={shown.archiveUrl}>Archive ({bytes(shown.archiveSize)})</a>
          </li>
        </ul>
      </Fact>
      <Fact title="Licence">
        {license &&
          (license.path ? (
            <Link href={`${packagePath(pkg.name, shown.version)}/files/${license.path}`}>{licenseName}</Link>
          ) : (
            licenseName
          ))}
      </Fact>
      <Fact title="SDK">
        {sdks.length > 0 && (
          <ul>
            {sdks.map(([key, label]) => (
              <li key={key}>
                {label} <span className="version">{String(environment[key])}</span>
              </li>
            ))}
          </ul>
        )}
      </Fact>

      <Fact title="Topics">
        {topics.length > 0 && (
          <div className="title">
            <Topics topics={topics} />
          </div>
        )}
      </Fact>

      <Fact title="Provenance">
        {provenance && (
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
            <li>{provenance.ref.replace(/^refs\/tags\//, 'Tag ').replace(/^refs\/heads\//, 'Branch ')}</li>
          </ul>
        )}
      </Fact>
    </aside>
  );
}

const Fact = ({ title, children }: { title: string; children: ReactNode }): ReactNode =>
  children && (
    <>
      <h2>{title}</h2>
      {children}
    </>
  );
