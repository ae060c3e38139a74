import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { PackageLink, packagePath } from '../components/text';
import { advisoryPath } from './advisories';
import type { Shown } from './overview';

export function Banners({ pkg, shown }: Shown): ReactNode {
  return (
    <>
      {pkg.isDiscontinued && (
        <p className="banner warning">
          <span>
            <strong>Discontinued.</strong> This package is no longer maintained.
            {pkg.replacedBy && (
              <>
                {' '}
                Use {pkg.replacement ? <PackageLink name={pkg.replacedBy} /> : pkg.replacedBy} instead.
                {!pkg.replacement && ' It is not on this server, or not for you to read.'}
              </>
            )}
          </span>
        </p>
      )}
      {pkg.viewerCanAdminister && !pkg.canBePublished && (
        <p className="banner warning">
          <span>
            <strong>Nobody can publish this package.</strong>{' '}
            {pkg.requiresTrustedPublishing
              ? 'It takes only trusted CI jobs, and trusts none.'
              : pkg.publisher
                ? 'Its publisher has no active members.'
                : 'It has no active uploader.'}
          </span>
        </p>
      )}
      {shown.contentsStatus === 'FAILED' && (
        <p className="banner warning">
          This version's archive could not be read, so its example, images and API changes are missing. A server admin
          can see why, and re-score it.
        </p>
      )}
      {shown.advisories.length > 0 && (
        <div className="banner danger stacked">
          <strong>This version has a known flaw.</strong>
          {shown.advisories.map(({ id, summary }) => (
            <Link key={id} href={advisoryPath(pkg.name, id)}>
              {summary}
            </Link>
          ))}
        </div>
      )}
      {shown.isRetracted && (
        <p className="banner danger">
          <span>
            <strong>This version is retracted.</strong> {shown.retractionReason}
          </span>
        </p>
      )}
      {shown.version !== pkg.latest.version && (
        <p className="banner">
          <span>
            The latest version is <Link href={packagePath(pkg.name)}>{pkg.latest.version}</Link>.
          </span>
        </p>
      )}
    </>
  );
}
