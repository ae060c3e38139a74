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
                {!pkg.replacement && ' That package is not on this server, or you do not have access to it.'}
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
              ? 'It requires trusted publishing, but has no rules.'
              : pkg.publisher
                ? 'Its publisher has no active members.'
                : 'It has no active uploader.'}
          </span>
        </p>
      )}
      {shown.contentsStatus === 'FAILED' && (
        <p className="banner warning">
          This version's archive could not be read, so its example, images and API changes are missing. A server admin
          can see the error, and re-score the version to try again.
        </p>
      )}
      {shown.advisories.length > 0 && (
        <div className="banner danger stacked">
          <strong>This version is affected by a security advisory.</strong>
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
